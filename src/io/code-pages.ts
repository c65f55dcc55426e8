/** Tells the code pages of the Latin script apart, by whether the words that each gives could be spelled. */

/** Each code page with the letters of its languages, beyond a to z. On a tie the earlier wins. */
const CENTRAL = [
  "áčďéěíňóřšťúůýž",
  "áäčďéíĺľňóôŕšťúýž",
  "ąćęłńóśźż",
  "áéíóöőúüű",
  "čćđšž",
  "ăâîşţ",
  "äöüß",
];
const ALPHABETS: Readonly<Record<string, readonly string[]>> = {
  "windows-1252": [
    "àâæçéèêëîïôœùûüÿ",
    "äöüßé",
    "áéíñóúüºª",
    "áâãàçéêíóôõúüºª",
    "àèéìòóù",
    "àçèéíïòóúü",
    "åäöéšžõü",
    "æøåéóòô",
    "áæðéíóöøúýþ",
  ],
  "windows-1250": CENTRAL,
  "iso-8859-2": CENTRAL,
  "windows-1254": ["âçğıîöşûü"],
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"],
};
export const WESTERN = "windows-1252";

/** Letters, with any signs that stand between them: another code page has letters for those. */
const WORD = /[£¥]?\p{L}+(?:[^\p{ASCII}\p{L}\p{Z}\p{Pd}’‘´·…]+\p{L}+)*/gu;
/** Places where no Western language has these letters. */
const MISPLACED = /ì.|ù..|^ð|ý.*ý|ç[^aeiouãõáéíóúàèâô]|[^aeiouyáéíóúýæörgf]ð/;
/** Some words are always foreign or mistyped. */
const MOST_MISFITS = 0.15;

/** The share of the words with accents that no language of the code page could spell. */
function misfitShare(sample: Uint8Array, encoding: string): number {
  const text = new TextDecoder(encoding).decode(sample, { stream: true });
  const words = [...new Set(text.replaceAll("İ", "i").toLowerCase().match(WORD))].filter((word) =>
    /\P{ASCII}/u.test(word),
  );
  const isSpellable = (word: string): boolean =>
    /[a-z]/.test(word) &&
    !(encoding === WESTERN && MISPLACED.test(word)) &&
    ALPHABETS[encoding].some((letters) =>
      [...word].every((letter) => letter <= "z" || letters.includes(letter)),
    );
  return (
    words.filter((word) => word.length > 2 && !isSpellable(word)).length / Math.max(words.length, 1)
  );
}

/** Windows-1252 is so much the commonest that it takes evidence to leave it. */
export function likeliestCodePage(sample: Uint8Array): string {
  const western = misfitShare(sample, WESTERN);
  if (western <= MOST_MISFITS) {
    return WESTERN;
  }
  const encodings = Object.keys(ALPHABETS);
  const shares = encodings.map((encoding) => misfitShare(sample, encoding));
  const least = Math.min(...shares);
  return least <= MOST_MISFITS && least < western / 3 ? encodings[shares.indexOf(least)] : WESTERN;
}
