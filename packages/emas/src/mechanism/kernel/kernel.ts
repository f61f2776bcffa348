import { InputError, invariant } from '@arch/core-memory/input';
import type { Explain } from '@arch/core-memory/snapshots';
import { Chain } from './chain';
import type { ServiceSpec } from './services';

/** What a message is about. The name is read only when its service is monitored. */
export interface Subject {
  readonly name: string;
}

export type Routine<About extends Subject = Subject> = (subject: About) => void;

/** Spends supervisor time, and then calls `done`. */
export type Supervise = (seconds: number, done: () => void) => void;

interface Message {
  readonly service: Service;
  readonly subject: Subject;
  /** The number of the service that sent it, or 0 for an interrupt. */
  readonly ssno: number;
  link: Message | undefined;
}

interface Service {
  readonly spec: ServiceSpec;
  readonly seconds: number;
  readonly sideChain: Chain<Message>;
  routine: Routine;
  entries: number;
  inhibited: boolean;
  monitor: Explain | undefined;
  link: Service | undefined;
}

/** The size of the parameter area in 1972. */
const MESSAGE_CELLS = 192;

/** The dispatcher, the MAIN-Q and the service exchange. One routine runs at a time, to its end. */
export class Kernel {
  mostCellsInUse = 0;
  /** Messages that found the parameter area full, and waited for a cell. */
  messagesDelayed = 0;
  private cellsInUse = 0;
  private readonly exchange: (Service | undefined)[] = [];
  private readonly mainQ = new Chain<Service>();
  private readonly urgent = new Chain<Message>();
  private readonly awaitingCell = new Chain<Message>();
  private current: Message | undefined = undefined;
  private running: Service | undefined = undefined;
  private failure: Error | undefined = undefined;

  /** @param costScale Multiplies the cost of every service: 1 for Table 6, 0 for none. */
  constructor(
    private readonly supervise: Supervise,
    private readonly costScale = 1,
  ) {}

  /** Enters a routine in the service exchange, and returns the function that kicks it. */
  provide<About extends Subject>(spec: ServiceSpec, routine: Routine<About>): Routine<About> {
    const service = this.enter(spec, routine as Routine);
    return (subject) => {
      const message = this.compose(service, subject);
      if (this.cellsInUse < MESSAGE_CELLS) this.post(message);
      else {
        this.awaitingCell.push(message);
        this.messagesDelayed++;
      }
      this.dispatch();
    };
  }

  /** The same for a drum or disc interrupt, which needs no cell and goes ahead of the MAIN-Q. */
  provideUrgent<About extends Subject>(spec: ServiceSpec, routine: Routine<About>): Routine<About> {
    const service = this.enter(spec, routine as Routine);
    return (subject) => {
      this.urgent.push(this.compose(service, subject));
      this.dispatch();
    };
  }

  /** Gives a service number to another routine, unknown to its senders. Returns the old one. */
  reassign(number: number, routine: Routine): Routine {
    const service = this.service(number);
    const old = service.routine;
    service.routine = routine;
    return old;
  }

  /** Reports every message that enters or leaves a service. `undefined` stops that. */
  monitor(number: number, print: Explain | undefined): void {
    this.service(number).monitor = print;
  }

  /** Leaves the service's messages on the MAIN-Q until `uninhibit`. */
  inhibit(number: number): void {
    this.service(number).inhibited = true;
  }

  uninhibit(number: number): void {
    this.service(number).inhibited = false;
    this.dispatch();
  }

  /** The MAIN-Q from its head, with the length of each side chain. */
  waiting(): { number: number; messages: number; inhibited: boolean }[] {
    return [...this.mainQ].map(({ spec, sideChain, inhibited }) => ({
      number: spec.number,
      messages: sideChain.length,
      inhibited,
    }));
  }

  /** The entries to each service so far, and the time that they took. */
  meters(): { number: number; name: string; entries: number; seconds: number }[] {
    return this.exchange
      .filter((service) => service !== undefined)
      .map(({ spec: { number, name }, entries, seconds }) => ({
        number,
        name,
        entries,
        seconds: entries * seconds,
      }));
  }

  /** @throws Error if a routine has thrown, and so may have left the tables half changed. */
  requireSound(): void {
    if (this.failure) throw this.failure;
  }

  checkInvariants(): void {
    this.requireSound();
    const queued = [...this.mainQ].reduce((sum, { sideChain }) => sum + sideChain.length, 0);
    invariant(queued === this.cellsInUse, 'every cell in use is on the MAIN-Q');
    invariant(queued <= MESSAGE_CELLS, 'at most 192 messages are queued');
    invariant(new Set(this.mainQ).size === this.mainQ.length, 'a service is queued once');
  }

  private enter(spec: ServiceSpec, routine: Routine): Service {
    if (this.exchange[spec.number]) throw new InputError(`service ${spec.number} has a routine`);
    return (this.exchange[spec.number] = {
      spec,
      seconds: (spec.microseconds / 1e6) * this.costScale,
      sideChain: new Chain(),
      routine,
      entries: 0,
      inhibited: false,
      monitor: undefined,
      link: undefined,
    });
  }

  private service(number: number): Service {
    const service = this.exchange[number];
    if (service) return service;
    const numbers = this.meters().map((meter) => meter.number);
    throw new InputError(`there is no service ${number}; the services are ${numbers.join(', ')}`);
  }

  private compose(service: Service, subject: Subject): Message {
    const ssno = this.running?.spec.number ?? 0;
    this.running?.monitor?.(`service ${ssno} sends to ${service.spec.number}: ${subject.name}`);
    return { service, subject, ssno, link: undefined };
  }

  private post(message: Message): void {
    const { service } = message;
    if (service.sideChain.length === 0) this.mainQ.push(service);
    service.sideChain.push(message);
    if (++this.cellsInUse > this.mostCellsInUse) this.mostCellsInUse = this.cellsInUse;
  }

  private dispatch(): void {
    if (this.current) return;
    this.current = this.urgent.shift() ?? this.takeFromMainQ();
    if (this.current) this.supervise(this.current.service.seconds, this.execute);
  }

  /** A service keeps its place until its whole side chain has been served. */
  private takeFromMainQ(): Message | undefined {
    let service = this.mainQ.first;
    while (service?.inhibited) service = service.link;
    if (!service) return undefined;
    const message = service.sideChain.shift();
    if (service.sideChain.length === 0) this.mainQ.delete(service);
    this.cellsInUse--;
    const delayed = this.awaitingCell.shift();
    if (delayed) this.post(delayed);
    return message;
  }

  private readonly execute = (): void => {
    const { service, subject, ssno } = this.current as Message;
    const { number } = service.spec;
    try {
      service.monitor?.(`service ${number} receives from ${ssno}: ${subject.name}`);
      service.entries++;
      this.running = service;
      service.routine(subject);
    } catch (cause) {
      const text = `the supervisor has stopped, since service ${number} threw ${String(cause)}`;
      this.failure = new Error(text, { cause });
      throw cause;
    }
    this.running = this.current = undefined;
    this.dispatch();
  };
}
