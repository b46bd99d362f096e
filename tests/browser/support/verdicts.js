// What each example is there to show, as its verdict says it.

export const VERDICTS = {
  "noisy-letter": /^Recalled A /,
  "half-a-face": /^Recalled cat /,
  sentences: /^Recalled “To be or not to be, that is the question”/,
  alphabet: /^Recalled R /,
  "hebb-alphabet": /spurious.*holds 0 of its 26.*too alike/,
  inverse: /^Settled on the inverse of heart/,
  mixture: /^Settled on a blend of/,
  overload: /spurious.*too many patterns/,
  blinking: /cycle that repeats every 2 sweeps/,
  warm: /from fish.*never comes to rest/,
  "cut-connections": /^Recalled star /,
  sequence: /^Plays a sequence that comes back to 1 every 6 sweeps/,
  shifted: /^Recalled ghost .*The plain network ended on (?!ghost)/,
  turned: /^Recalled R .*The plain network ended on (?!R\.)/,
  megapixel: /^Recalled cat /,

  "picture-and-name": /^Recalled heart from x/,
  "name-and-picture": /^Recalled house from y/,
  "textbook-pairs": /^Recalled pair 1 from x/,
  "digit-names": /^Recalled seven from x/,
  "hebb-digit-names": /spurious.*don’t hold seven/,
  "hopfield-as-bam": /^Recalled A from x/,
  "large-pairs": /^Recalled star from x/,

  salesman: /^Found a tour of length [\d.]+, (0\.\d% longer than )?the shortest/,
  "hopfield-tank": /^[12]\d of 100 runs ended on a valid tour/,
  "three-methods": /^200 of 200 runs ended on a valid tour.*2\.691, the shortest/,
  capitals: /shorter than nearest neighbour/,
  "gray-code": /^Found a tour of length 16, the shortest/,
  "hundred-cities": /shorter than nearest neighbour/,
};
