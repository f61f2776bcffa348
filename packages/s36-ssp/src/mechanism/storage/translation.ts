import { InputError, requireInteger } from '@arch/core-memory/input';
import { NO_FRAME, PageTable } from '@arch/core-memory/pages';
import type { BitsPanel } from '@arch/core-memory/snapshots';

export const OFFSET_BITS = 11;
export const PAGE_BYTES = 1 << OFFSET_BITS;
export const REGISTERS = 32;
export const REGION_BYTES = REGISTERS * PAGE_BYTES;
export const HIGHEST_FRAME = 0xfff;
/** The first bit of a 24-bit address. */
export const TRANSLATE_FLAG = 0x80_0000;
const HIGHEST_ADDRESS = 0xff_ffff;

export function pagesFor(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

/** The 32 address translation registers (ATRs) of the main storage processor. */
export class AddressTranslationRegisters {
  private readonly table = new PageTable(REGISTERS, PAGE_BYTES);

  load(register: number, frame: number): void {
    requireInteger('a translation register', register, 0, REGISTERS - 1);
    requireInteger('a twelve-bit page frame', frame, 0, HIGHEST_FRAME);
    this.table.map(register, frame);
  }

  /** @internal Loads a register or empties it, and is quick if it is as it should be already. */
  reload(register: number, frame: number): void {
    if (this.table.frameOf(register) === frame) return;
    if (frame === NO_FRAME) this.table.map(register, NO_FRAME);
    else this.load(register, frame);
  }

  clear(): void {
    this.table.clear();
  }

  /** Makes every register that holds `frame` hold `replacement`, or else nothing. */
  replace(frame: number, replacement = NO_FRAME): void {
    for (let register = 0; register < REGISTERS; register++)
      if (this.table.frameOf(register) === frame) this.table.map(register, replacement);
  }

  frameIn(register: number): number | undefined {
    const frame = this.table.frameOf(register);
    return frame === NO_FRAME ? undefined : frame;
  }

  /** Gives the real address. One without the translate flag is real already. */
  translate(address: number): number {
    requireInteger('a 24-bit address', address, 0, HIGHEST_ADDRESS);
    if (address < TRANSLATE_FLAG) return address;
    const register = (address >> OFFSET_BITS) & (REGISTERS - 1);
    const frame = this.table.frameOf(register);
    if (frame !== NO_FRAME) return (frame << OFFSET_BITS) | (address & (PAGE_BYTES - 1));
    throw new InputError(
      `the address selects translation register ${register}, which holds no page`,
    );
  }

  /** Figure 2.5: an address and its real address, field by field. */
  describe(address: number): BitsPanel {
    const real = cut('real address', this.translate(address), {
      real: 1,
      'page frame': 12,
      offset: 11,
    });
    const translated = cut('translated address', address, {
      translate: 1,
      ignored: 7,
      register: 5,
      offset: 11,
    });
    return {
      kind: 'bits',
      title: 'Address translation',
      words: address < TRANSLATE_FLAG ? [real] : [translated, real],
    };
  }
}

/** Translates an address within a region, when the register that it selects holds `frame`. */
export function describeTranslation(address: number, frame: number): BitsPanel {
  const registers = new AddressTranslationRegisters();
  registers.load(Math.floor(address / PAGE_BYTES), frame);
  return registers.describe(TRANSLATE_FLAG + address);
}

function cut(
  label: string,
  address: number,
  widths: Record<string, number>,
): BitsPanel['words'][number] {
  const bits = [...address.toString(2).padStart(24, '0')];
  const fields = Object.entries(widths).map(([name, width]) => ({
    label: name,
    bits: bits.splice(0, width).join(''),
  }));
  return { label, fields };
}
