// Where in its place each reference falls, as a step from the last reference to that place.
// Programs loop, so the step is usually the one that was last taken from the same byte.
//
//   0              that step again           1 bit
//   1 0 sss        from 1 to 8 bytes on      5 bits
//   1 1 0 ssss     up to 8 words either way  7 bits
//   1 1 1 s...s    any other                14 bits
//
// Each stretch starts afresh, so that it can be unpacked alone. A place's first reference has no code.

const STEP_BITS = 11;
/** Steps wrap round at this, so no place is larger. */
export const MOST_PLACE_BYTES = 2 ** STEP_BITS;
const WRAP = MOST_PLACE_BYTES - 1;
const HABIT_BITS = 12;
const WORDS_BACK_BYTES = 64;
/** The reader takes three bytes at a time, from the one that the code ends in. */
const SPARE_BYTES = 3;

/** A stretch's places, and where its code begins. */
interface Coded {
  readonly places: Uint8Array;
  readonly bytes: Uint8Array;
  readonly codeAt: number;
}

/** The step last taken from a byte, by a hash of it. */
const HABITS = new Uint16Array(2 ** HABIT_BITS);
const LAST_WITHIN = new Uint16Array(256);

function habitOf(place: number, within: number): number {
  return Math.imul((place << STEP_BITS) | within, 0x9e3779b1) >>> (32 - HABIT_BITS);
}

export function mostCodeBytes(references: number): number {
  return Math.ceil((references * (3 + STEP_BITS)) / 8) + SPARE_BYTES;
}

/** Returns where the code ends. */
export function packOffsets({ places, bytes, codeAt }: Coded, withins: Uint16Array): number {
  const habits = HABITS.fill(0);
  const lastWithin = LAST_WITHIN;
  let at = codeAt;
  let waiting = 0;
  let bits = 0;
  let placesSeen = 0;
  for (let i = 0, { length } = places; i < length; i++) {
    const place = places[i];
    const last = lastWithin[place];
    const within = (lastWithin[place] = withins[i]);
    if (place === placesSeen) {
      placesSeen++;
      continue;
    }
    const habit = habitOf(place, last);
    const step = (within - last) & WRAP;
    if (step === habits[habit]) bits += 1;
    else {
      habits[habit] = step;
      const near = (step + WORDS_BACK_BYTES) & WRAP;
      if (step >= 1 && step <= 8) {
        waiting |= (0b01 | ((step - 1) << 2)) << bits;
        bits += 5;
      } else if (near < 2 * WORDS_BACK_BYTES && near % 8 === 0) {
        waiting |= (0b011 | near) << bits;
        bits += 7;
      } else {
        waiting |= (0b111 | (step << 3)) << bits;
        bits += 3 + STEP_BITS;
      }
    }
    for (; bits >= 8; bits -= 8, waiting >>>= 8) bytes[at++] = waiting;
  }
  bytes[at] = waiting;
  return at + SPARE_BYTES;
}

export function unpackOffsets(
  stretch: Coded & { readonly packed: { placeBytes: number }; offsetOf(place: number): number },
  withins: Uint16Array,
): void {
  const { places, bytes, codeAt, packed } = stretch;
  const habits = HABITS.fill(0);
  const lastWithin = LAST_WITHIN;
  let bit = 0;
  let placesSeen = 0;
  for (let i = 0, { length } = places; i < length; i++) {
    const place = places[i];
    if (place === placesSeen) {
      withins[i] = lastWithin[place] = stretch.offsetOf(placesSeen++) & (packed.placeBytes - 1);
      continue;
    }
    const last = lastWithin[place];
    const habit = habitOf(place, last);
    const at = codeAt + (bit >> 3);
    const code = (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (bit & 7);
    if ((code & 1) === 0) bit += 1;
    else if ((code & 2) === 0) {
      habits[habit] = ((code >> 2) & 7) + 1;
      bit += 5;
    } else if ((code & 4) === 0) {
      habits[habit] = ((code & 0b1111000) - WORDS_BACK_BYTES) & WRAP;
      bit += 7;
    } else {
      habits[habit] = (code >> 3) & WRAP;
      bit += 3 + STEP_BITS;
    }
    withins[i] = lastWithin[place] = (last + habits[habit]) & WRAP;
  }
}
