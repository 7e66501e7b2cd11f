"""The reports, put into words for the log."""

import math
from typing import Any, Iterator, Mapping

Report = Mapping[str, Any]


def of_corridors(report: Report) -> Iterator[str]:
    for route in report["routes"]:
        yield (
            f"Route {route['route']}, {route['role']}: cost"
            f" {_number(route['cost'])}, length {length(route['length_m'])}"
        )
    yield f"Total cost: {_number(report['total_cost'])}, {_quality(report)}"
    if report["min_sep_m"] is not None:
        yield (
            f"Least separation: {length(report['min_sep_m'])}"
            f" ({length(report['separation_m'])} required)"
        )
    if report["separation_m"] is not None and report["saving_pct"] is not None:
        yield f"Saving over buffer-and-reroute: {report['saving_pct']:.1f}%"
    # The first release of the server does not report this.
    if report.get("straightening_pct"):
        gain = report["straightening_pct"]
        yield f"Straightening: {gain:.1f}% off the unstraightened cost"


def of_tradeoff(report: Report) -> Iterator[str]:
    for row in report["rows"]:
        parts = []
        if row["total_cost"] is not None:
            parts.append(
                f"total cost {_number(row['total_cost'])}, {_quality(row)}"
            )
        if row["marginal_per_km"] is not None:
            parts.append(
                f"{_number(row['marginal_per_km'])} for each extra km"
            )
        if row["message"]:
            parts.append(row["message"])
        yield f"{length(row['sep_m'])}: {'; '.join(parts)}"


def length(metres: float) -> str:
    return (
        f"{_number(metres / 1000)} km"
        if metres >= 1000
        else f"{_number(metres)} m"
    )


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _quality(plan: Report) -> str:
    if plan["optimal"]:
        return "proven optimal on the grid"
    if plan["gap_pct"] is None:
        return "not proven optimal"
    # Rounded up, since it is a bound.
    return f"at most {math.ceil(plan['gap_pct'] * 10) / 10}% above the optimum"
