import type { Pixels } from '../host/host.ts';

/** A grid of equal cells, one character to each, row after row. Only the image's alpha is used. */
export interface Font {
  /** Its identity in the texture library. */
  readonly name: string;
  readonly characters: string;
  readonly cell: readonly [width: number, height: number];
  readonly pixels: Pixels;
}

/** Printable ASCII in order, then the degree sign. A glyph is eight rows from the top, each five bits in base 32. */
const GLYPHS = [
  '00000000 44444040 aa000000 aavavaa0 4fke5u40 pp248jj0 cik8lid0 44000000 24888420 84222480 04lel400 044v4400',
  '00000448 000v0000 00000040 11248gg0 ehjlphe0 4c4444e0 eh168gv0 eh161he0 26aiv220 vgu11he0 egguhhe0 v1244440',
  'ehhehhe0 ehhf11e0 00400400 00400448 248g8420 00v0v000 84212480 eh124040 ehnlnge0 ehhvhhh0 uhhuhhu0 ehggghe0',
  'uhhhhhu0 vgguggv0 vgguggg0 ehgnhhe0 hhhvhhh0 e44444e0 11111he0 hikokih0 ggggggv0 hrllhhh0 hppljjh0 ehhhhhe0',
  'uhhuggg0 ehhhlid0 uhhukih0 ehge1he0 v4444440 hhhhhhe0 hhhhaa40 hhhllrh0 hha4ahh0 hha44440 v1248gv0 e88888e0',
  'gg842110 e22222e0 4ah00000 0000000v 84000000 00e1fhf0 gguhhhu0 00fgggf0 11fhhhf0 00ehvge0 68u88880 00fhhf1e',
  'gguhhhh0 40c444e0 206222ic ggikoki0 c44444e0 00qllll0 00uhhhh0 00ehhhe0 00uhhugg 00fhhf11 00mpggg0 00fge1u0',
  '88u88860 00hhhhf0 00hhha40 00hhlla0 00ha4ah0 00hhhf1e 00v248v0 34484430 44444440 o44244o0 008l2000 ciic0000',
].flatMap((line) => line.split(' '));

/** One column and one row are left empty, as the space between letters and between lines. */
const CELL = [6, 9] as const;

/** Node has no fonts and no canvas, so the engine carries a small one. Any other can be given as a `Font`. */
export function pixelFont(): Font {
  const [width, height] = [GLYPHS.length * CELL[0], CELL[1]];
  const data = new Uint8Array(width * height * 4);
  GLYPHS.forEach((rows, glyph) => {
    [...rows].forEach((digit, y) => {
      for (let x = 0; x < 5; x++) {
        const inked = parseInt(digit, 32) & (0b10000 >> x);
        if (inked) data.set([255, 255, 255, 255], (y * width + glyph * CELL[0] + x) * 4);
      }
    });
  });
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)).join('');
  return { name: 'pixel font', characters: `${ascii}°`, cell: CELL, pixels: { width, height, data } };
}
