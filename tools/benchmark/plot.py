#!/usr/bin/env python3
"""Draws the peers' times over gbmod's, from a table of compare.py on standard input, as SVG."""

import re
import subprocess
import sys

PEERS = ("msolve", "grobx")


def main() -> None:
    rows = [
        [cell.strip() for cell in line.strip("|\n").split("|")]
        for line in sys.stdin
        if line.startswith("| ")
    ]
    columns = [rows[0].index(peer) for peer in PEERS]
    lines = []
    for row in rows[1:]:
        ratios = [re.search(r"([\d.]+)x", row[column]) for column in columns]
        lines.append(f'"{row[0]}" ' + " ".join(ratio[1] if ratio else "NaN" for ratio in ratios))
    data = "\n".join(lines)
    script = f"""set terminal svg size 720,360 background 'white'
$ratios << END
{data}
END
set logscale y 2; set yrange [0.25:32]; set ylabel "time over gbmod's"; set grid ytics
set xtics rotate by 35 right; set offsets 0.5, 0.5; set key top right horizontal
plot $ratios using 0:2:xtic(1) pt 7 title '{PEERS[0]}', '' using 0:3 pt 5 title '{PEERS[1]}', \\
    1 lc 'black' title 'gbmod'
"""
    subprocess.run(["gnuplot"], input=script, text=True, check=True)


if __name__ == "__main__":
    main()
