// Generates what the applications work on. The same bytes come out every time.
import { Random } from "../../test/fuzz/random.ts";

const words = "amber basalt cedar delta ember fjord granite harbor indigo juniper kelp lagoon müsli naïve".split(" ");

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Returns JSON records, one a line. */
export function orders(count: number): string {
  const random = new Random(1);
  const item = () => ({ name: random.pick(words), price: random.below(10_000) / 100, count: 1 + random.below(9) });
  const order = (id: number) => ({
    id,
    time: 1_700_000_000 + random.below(30_000_000),
    customer: { name: `${random.pick(words)} ${random.below(300)}`, city: random.pick(words), known: random.oneIn(3) },
    items: random.list(1, 6, item),
    note: random.list(3, 12, () => random.pick(words)).join(" "),
  });
  return times(count, (id) => `${JSON.stringify(order(id))}\n`).join("");
}

/** Returns nested CSS rules. */
export function styleSheet(count: number): string {
  const random = new Random(2);
  const rule = (index: number) => `
.${random.pick(words)}-${index} > li:not(.hidden), #${random.pick(words)} a[href^="/${index}"] {
  color: rgba(${random.below(256)}, ${random.below(256)}, 0, 0.50);
  margin: 0px ${random.below(20)}px 0px ${random.below(20)}px;
  width: calc(100% - 2 * ${random.below(50)}px);
  &:hover { background: hsl(${random.below(360)} 50% 40%); transform: translate(0, ${random.below(9)}px) }
  @media (min-width: ${random.below(1200)}px) { font: normal 400 1.0rem/1.5 "Open Sans", serif }
}`;
  return times(count, rule).join("\n");
}

/** Returns badly laid out shell functions. */
export function shellScript(count: number): string {
  const random = new Random(3);
  const statement = (depth: number): string => {
    const word = random.pick(words);
    const body = () => random.list(1, 3, () => statement(depth + 1)).join("\n");
    const simple = [
      () => `echo   "${word}: \${name:-$1} $(basename "$file" .txt)"  >&2 # about ${word}`,
      () => `total=$(( $total+${random.below(99)} * (count-1) ))`,
      () => `grep -v '${word}' <"$file"|sort -u  |  head -n ${random.below(50)} ||return 1`,
      () => `local -a list=(${word}   "\${list[@]}" \${file%.*}.{c,h})`,
      () => `cat <<END\n${word} for $USER\nEND`,
    ];
    const compound = [
      () => `if [[ -f "$file" && "$name" == ${word}* ]];then\n${body()}\nelse\n${body()}\nfi`,
      () => `for file in ${word}/*.txt\ndo\n${body()}\ndone`,
      () => `case $1 in\n${word}|-h)\n${body()}\n;;\n*) exit 2;;\nesac`,
    ];
    return random.pick(depth < 3 && random.oneIn(2) ? compound : simple)();
  };
  return times(count, (index) => `step_${index}(){\n${random.list(2, 6, () => statement(0)).join("\n")}\n}\n`).join("");
}
