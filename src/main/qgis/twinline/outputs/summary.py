"""The reports, put into words for the log."""

import math
from typing import Any, Iterator, Mapping

from . import wording

Report = Mapping[str, Any]


def of_corridors(report: Report) -> Iterator[str]:
    for route in report["routes"]:
        yield f"Route {route['route']}, {route['role']}: {_measures(route)}"
    yield (
        f"Total cost: {number(report['total_cost'])}, {quality(report)}"
        f" ({_rate(report)})"
    )
    # The first release of the server reports neither bends nor straightening.
    if report.get("turn_cost"):
        both = report["total_cost"] + report["turn_cost"]
        yield (
            f"With bends: {number(both)},"
            f" of which {number(report['turn_cost'])} for {report['turns']}"
            " bends"
        )
    yield from _separation(report)
    if report["separation_m"] is not None and report["saving_pct"] is not None:
        yield f"Saving over buffer-and-reroute: {report['saving_pct']:.1f}%"
    if report.get("straightening_pct"):
        gain = report["straightening_pct"]
        yield f"Straightening: {gain:.1f}% off the unstraightened cost"


def of_tradeoff(
    report: Report, metres: Mapping[float, float]
) -> Iterator[str]:
    """The metres are those of all the routes of each separation."""
    yield f"Cells are priced per {report['cost_per']}."
    for row in report["rows"]:
        parts = []
        if row["total_cost"] is not None:
            rate = per_km(row["total_cost"], metres[row["sep_m"]])
            parts.append(
                f"total cost {number(row['total_cost'])} ({rate} per km of"
                f" route), {quality(row)}"
            )
        if row["marginal_per_km"] is not None:
            parts.append(f"{number(row['marginal_per_km'])} for each extra km")
        if row["message"]:
            parts.append(wording.plain(row["message"]))
        yield f"{length(row['sep_m'])}: {'; '.join(parts)}"


def of_check(report: Report) -> Iterator[str]:
    for route in report["routes"]:
        faults = "".join(
            f", {length(route[key])} {words}"
            for key, words in (
                ("too_close_m", "too close"),
                ("barrier_m", "in barriers"),
            )
            if route[key]
        )
        yield f"Route {route['route']}: {_measures(route)}{faults}"
    if report["total_cost"] is not None:
        yield f"Total cost: {number(report['total_cost'])} ({_rate(report)})"
    yield from _separation(report)
    yield "The rules hold." if report["ok"] else "The rules do not hold."


def of_cost_model(report: Report) -> Iterator[str]:
    for rule in report["rules"]:
        value = "" if rule["value"] is None else " " + number(rule["value"])
        yield (
            f"Row {rule['row']}, {rule['action']}{value}:"
            f" {rule['cells']:,} cells"
        )
    yield (
        f"Costs from {number(report['least_cost'])} to"
        f" {number(report['most_cost'])}; {report['barrier_cells']:,} cells"
        " are barriers"
    )


def length(metres: float) -> str:
    return (
        f"{number(metres / 1000)} km"
        if metres >= 1000
        else f"{number(metres)} m"
    )


def number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 999.95 else f"{value:.4g}"


def per_km(cost: float, metres: float) -> str:
    return number(1000 * cost / metres)


def quality(plan: Report) -> str:
    if plan["optimal"]:
        return "proven optimal on the grid"
    if plan["gap_pct"] is None:
        return "not proven optimal"
    # Rounded up, since it is a bound.
    return f"at most {math.ceil(plan['gap_pct'] * 10) / 10}% above the optimum"


def _measures(route: Report) -> str:
    cost, metres = route["cost"], route["length_m"]
    if cost is None:
        return f"length {length(metres)}"
    return (
        f"cost {number(cost)} ({per_km(cost, metres)} per km), length"
        f" {length(metres)}"
    )


def _rate(report: Report) -> str:
    """Makes it plain if the cells were priced by the wrong unit."""
    metres = sum(route["length_m"] for route in report["routes"])
    return (
        f"{per_km(report['total_cost'], metres)} per km, from cells priced per"
        f" {report['cost_per']}"
    )


def _separation(report: Report) -> Iterator[str]:
    if report["min_sep_m"] is not None and report["separation_m"] is not None:
        yield (
            f"Least separation: {length(report['min_sep_m'])}"
            f" ({length(report['separation_m'])} required)"
        )
