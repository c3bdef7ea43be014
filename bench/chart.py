"""Draws each row's ratio to its best peer, as SVG."""
from typing import Dict

LEFT, WIDTH, TOP, ROW = 180, 420, 44, 18


def draw(ratios: Dict[str, float]) -> str:
    height = TOP + ROW * len(ratios) + 8
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {LEFT + WIDTH + 50} {height}" '
             'font-family="sans-serif" font-size="12" fill="#222">',
             '<rect width="100%" height="100%" fill="#fff"/>',
             f'<text x="{LEFT}" y="16" font-weight="bold">Motte\'s instructions, as a share of the '
             'best peer\'s (lower is better)</text>']
    for share in (0, 0.5, 1):
        x = LEFT + WIDTH * share
        parts += [f'<path d="M{x} {TOP - 4}V{height - 8}" stroke="#bbb"/>',
                  f'<text x="{x}" y="{TOP - 8}" text-anchor="middle" fill="#666">{share:g}</text>']
    for i, (name, ratio) in enumerate(ratios.items()):
        y = TOP + ROW * i
        parts += [f'<text x="{LEFT - 8}" y="{y + 11}" text-anchor="end">{name}</text>',
                  f'<path d="M{LEFT} {y}h{WIDTH * ratio:.0f}v13H{LEFT}z" fill="#2a6f97"/>',
                  f'<text x="{LEFT + WIDTH * ratio + 4:.0f}" y="{y + 11}">{ratio:.2f}</text>']
    return "\n".join([*parts, "</svg>\n"])
