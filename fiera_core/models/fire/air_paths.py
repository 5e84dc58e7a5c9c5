"""The most air that can reach a compartment through the others."""

from collections import defaultdict
from collections.abc import Callable, Mapping

_TRACE_KW = 1e-6


def greatest_flow_kw(
    sink: str, ways_kw: Callable[[str], Mapping[str, float]], own_kw: Callable[[str], float]
) -> float:
    """By Edmonds and Karp's method. Unlike scipy's, it looks no farther into a building than it must.

    Args:
        sink: The compartment that burns.
        ways_kw: For a compartment, what can pass from each of its neighbours.
        own_kw: What a compartment can give of its own.
    """
    passed_kw: dict[tuple[str, str], float] = defaultdict(float)  # (to, from)
    given_kw: dict[str, float] = defaultdict(float)

    def spare_kw(name: str, beyond: str) -> float:
        return ways_kw(name)[beyond] - passed_kw[name, beyond] + passed_kw[beyond, name]

    while True:
        paths: dict[str, list[tuple[str, str]]] = {sink: []}
        queue = [sink]
        for name in queue:
            if name != sink and own_kw(name) - given_kw[name] > _TRACE_KW:
                break
            for beyond in ways_kw(name):
                if beyond not in paths and spare_kw(name, beyond) > _TRACE_KW:
                    paths[beyond] = [*paths[name], (name, beyond)]
                    queue.append(beyond)
        else:
            return sum(given_kw.values())
        flow_kw = min(own_kw(name) - given_kw[name], *(spare_kw(*way) for way in paths[name]))
        given_kw[name] += flow_kw
        for way in paths[name]:
            passed_kw[way] += flow_kw
