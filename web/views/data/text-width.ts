/** How wide a text is in the page's font, found without forcing a layout. */

/** The size of the grid's text, in pixels. */
const FONT_SIZE = 13;

/** A canvas knows nothing of tabular figures, which some fonts set a little wider. */
const FIGURE_SLACK = 1.02;

/** A ruler that measures each character once, since a grid has thousands of cells. */
function ruler(weight: number): (text: string, size?: number) => number {
  const widths = new Map<string, number>();
  let context: CanvasRenderingContext2D | undefined;

  function measure(character: string): number {
    if (!context) {
      const family = getComputedStyle(document.documentElement).getPropertyValue("--font-text");
      context = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
      context.font = `${weight} ${FONT_SIZE}px ${family}`;
    }
    const width = /\d/.test(character)
      ? context.measureText("0").width * FIGURE_SLACK
      : context.measureText(character).width;
    widths.set(character, width);
    return width;
  }

  return (text, size = FONT_SIZE) => {
    let total = 0;
    for (const character of text) {
      total += widths.get(character) ?? measure(character);
    }
    return (total * size) / FONT_SIZE;
  };
}

export const textWidth = ruler(400);
export const boldWidth = ruler(600);
