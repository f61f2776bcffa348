/** Node spends 50 ms on these each time it starts, and no test leaves this machine. */
export default function forgetCertificates() {
  delete process.env.NODE_EXTRA_CA_CERTS;
}
