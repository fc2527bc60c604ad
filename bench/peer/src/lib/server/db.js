import postgres from 'postgres';

export const sql = postgres({ max: 8, connection: { jit: 'off' } });

/** As Showroom stores a number that is all digits. */
export function numberKey(number) {
  return Buffer.concat([Buffer.from([0x30, number.length]), Buffer.from(`${number}\0${number}`)]);
}
