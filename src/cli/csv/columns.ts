// Finds x1, y1, x2 and y2 among the names of a header.

const AXES = [
  ["x", "y"],
  ["lon", "lat"],
  ["lng", "lat"],
  ["long", "lat"],
  ["longitude", "latitude"],
  ["easting", "northing"],
];

const ENDS = [
  ["1", "2"],
  ["0", "1"],
  ["a", "b"],
  ["start", "end"],
  ["start", "stop"],
  ["begin", "end"],
  ["from", "to"],
  ["source", "target"],
  ["src", "dst"],
  ["origin", "destination"],
  ["origin", "dest"],
  ["pickup", "dropoff"],
  ["", "end"],
];

/** Without case, punctuation, or a unit in brackets. */
function simplify(name: string): string {
  return name
    .toLowerCase()
    .replace(/[([][^()[\]]*[)\]]\s*$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Every way in which the names give the four columns. More than one is an ambiguity. */
export function findColumns(header: string[]): number[][] {
  const names = header.map(simplify);
  const placesOf = (axis: string, end: string): number[] =>
    names.flatMap((name, i) => (name === axis + end || name === end + axis ? [i] : []));
  return AXES.flatMap(([x, y]) =>
    ENDS.flatMap(([first, second]) => {
      const places = [placesOf(x, first), placesOf(y, first), placesOf(x, second), placesOf(y, second)];
      if (places.some((each) => each.length === 0)) return [];
      const firsts = places.map((each) => each[0]);
      return places.every((each) => each.length === 1)
        ? [firsts]
        : [firsts, places.map((each) => each[each.length - 1])];
    }),
  );
}

/** The columns that --columns asks for, by name or by number, if the header has them all. */
export function findGivenColumns(header: string[], given: string[]): number[][] {
  const names = header.map((name) => name.trim().toLowerCase());
  const places = given.map((column) =>
    /^\d+$/.test(column) ? Number(column) - 1 : names.indexOf(column.toLowerCase()),
  );
  return places.every((place) => place >= 0 && place < header.length) ? [places] : [];
}
