/** A number with five decimals or more, or with a negative exponent, at the start of a text. */
const LONG_NUMBER = /^-?\d+\.\d{5,}(?![\de])|^-?\d(\.\d+)?e-\d+/;
/** What a 32-bit value is off by, once it is spread over a range such as -100 to 20. */
const [ABSOLUTE, RELATIVE] = [1e-5, 1e-6];

/** Many plug-ins print a raw float, and can't show -18 but as "-18.000002 dB". This gives "-18 dB". */
export function withoutFloatNoise(text: string): string {
  return text.replace(LONG_NUMBER, (digits) => {
    const exact = Number(digits);
    const shorter = [0, 1, 2, 3, 4, 5].map((decimals) => Number(exact.toFixed(decimals)));
    return String(
      shorter.find((some) => Math.abs(some - exact) <= ABSOLUTE + RELATIVE * Math.abs(exact)) ?? exact,
    );
  });
}

/** Likewise for a normalised value, which LV2 keeps in the parameter's own range: 0.01 comes back as 0.00999997. */
export function withoutRounding(value: number): number {
  const short = Number(value.toFixed(4));
  return Math.abs(short - value) <= 1e-7 ? short : value;
}
