/** How the panes share the screen, so that a frame has room. */
import { expect, test } from "vitest";
import { eventually } from "./playground.ts";

export function testRoom(app) {
  const editorHeight = async () => (await app.page.locator(".program").boundingBox()).height;

  /** Whether all seven rows are on the first screen, with a handle on the edge of the first and the last. */
  function isFrameWhole() {
    return app.page.evaluate(() => {
      const rows = [...document.querySelectorAll(".partition-row.in-frame")];
      const [start, end] = [...document.querySelectorAll(".frame-handle")].map((handle) => {
        const { x, y, width, height } = handle.getBoundingClientRect();
        const middle = y + height / 2;
        return handle.contains(document.elementFromPoint(x + width / 2, middle))
          ? middle
          : Number.NaN;
      });
      const isAt = (y, edge) => Math.abs(y - edge) < 3;
      return (
        rows.length === 7 &&
        isAt(start, rows[0].getBoundingClientRect().top) &&
        isAt(end, rows[6].getBoundingClientRect().bottom)
      );
    });
  }

  test("at 1024 by 768, a frame of seven rows is whole", async () => {
    await app.visit(undefined, { viewport: { width: 1024, height: 768 } });
    await app.page.locator(".monaco-editor .inspected-call").waitFor();
    await eventually(isFrameWhole).toBe(true);
  });

  test("the editor fits its text until the user sizes it", async () => {
    await app.button("New program").click();
    await app.write("SELECT 1,\n2,\n3", "SQL");
    await eventually(editorHeight).toBeLessThan(130);
    const short = await editorHeight();
    await app.write("SELECT 1,\n2,\n3,\n4,\n5", "SQL");
    await eventually(editorHeight).toBe(short + 40);
    const rail = app.page.getByRole("separator", { name: "Editor height" });
    await eventually(() => rail.getAttribute("aria-valuenow")).toBe(`${short + 40}`);
    await rail.press("ArrowDown");
    await app.write("SELECT 1", "SQL");
    await eventually(editorHeight).toBe(short + 64);
    await rail.dblclick();
    await eventually(editorHeight).toBe(short);
  });

  test("a phone's first screen shows a frame, and its code is not clipped", async () => {
    await app.visit(undefined, {
      viewport: { width: 375, height: 667 },
      isMobile: true,
      hasTouch: true,
    });
    await eventually(isFrameWhole).toBe(true);
    const overflow = await app.page
      .locator(".plain-editor")
      .evaluate((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]);
    expect(overflow).toEqual([0, 0]);
  });
}
