"""The rules for verdicts, on seeded columns of every edition, from Python and through the workbench.

`python start.py sweep verdicts [COLUMNS [PART OF AN EDITION'S NAME]]`, with 25 columns an edition by default.
No rule may be broken, and under one in five of the ordinary columns that pass may draw a remark.
"""

import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from reference.verdict_properties import EDITIONS, PROPERTIES, WAYS, random_case  # noqa: E402

if __name__ == "__main__":
    count, part = int(sys.argv[1]) if sys.argv[1:] else 25, "".join(sys.argv[2:])
    breaches, passed, remarked, kinds = 0, 0, 0, Counter()
    for edition in (name for name in EDITIONS if part in name):
        for seed in range(count):
            for way, check in WAYS.items():
                case = random_case(seed, edition)
                for breach in (found for holds in PROPERTIES for found in holds(check, case)):
                    breaches += 1
                    print(f"{edition}, seed {seed}, {way}: {breach}", flush=True)
                if (seen := check(random_case(seed, edition, ordinary=True))).verdict == "ok":
                    passed, remarked = passed + 1, remarked + bool(seen.remarks)
                    kinds.update(remark[:40] for remark in seen.remarks)
        print(
            f"After {edition}: {breaches} breaches; {remarked} of {passed} passes have a remark.", flush=True
        )
    print(*(f"{times} times: {kind}…" for kind, times in kinds.most_common()), sep="\n")
    sys.exit(bool(breaches) or 5 * remarked >= passed)
