"""How the values of a series are distributed: their spread, their histogram and their spectrum."""

import numpy as np

from protokoll.analysis.measuring.histogram_bins import choose_bin_edges
from protokoll.analysis.series.call import OperationCall, SeriesOutcome, exact_outcome
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.analysis.uncertainty.sources import Component, build_sources
from protokoll.analysis.uncertainty.uncertain import Uncertain, from_sources
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal

_MOST_BINS = 100_000
_UNEVEN = 0.05
"""By this share a step may differ from the mean step, as it does where times are rounded."""


def standard_deviation(call: OperationCall) -> SeriesOutcome:
    """`std(y)`: the sample standard deviation of one reading, taken as exact."""
    series = call.value(0)
    values = series.value[call.filled_rows(series, least=2)]
    deviation = float(np.std(values, ddof=1)) if np.ptp(values) else 0.0
    return SeriesOutcome(Uncertain(floats(deviation), {}), figures={"count": len(values)})


def histogram(call: OperationCall) -> SeriesOutcome:
    """The number of values in each bin, with the uncertainty of a count."""
    values, edges = _values_and_edges(call)
    counts, convention = floats(np.histogram(values, edges)[0]), call.progress.convention
    component = Component("counts", np.sqrt(counts) * normal_factor(convention), np.sqrt(counts))
    (source,) = build_sources(call.step.name, [component], counts, convention)
    figures = {"count": len(values), "width": edges[1] - edges[0]}
    return SeriesOutcome(from_sources(counts, [source]), figures=figures, counted=source)


def bin_centres(call: OperationCall) -> SeriesOutcome:
    """`bins(y)`: the centres of the bins that `histogram` has for the same arguments."""
    _, edges = _values_and_edges(call)
    return exact_outcome((edges[1:] + edges[:-1]) / 2)


def _values_and_edges(call: OperationCall) -> tuple[Floats, Floats]:
    """The values without gaps, and the edges of their bins."""
    series = call.value(0)
    values = series.value[call.filled_rows(series)]
    least, most = float(values.min()), float(values.max())
    if call.has(1):
        bins = call.whole_number(1)
        if not 1 <= bins <= _MOST_BINS:
            raise Refusal(f"cannot make {bins} bins", f"Give a number from 1 to {_MOST_BINS}.")
        return values, floats(np.histogram_bin_edges(values, bins))
    if np.all(values % 1 == 0) and most - least < _MOST_BINS:
        return values, floats(np.arange(least - 0.5, most + 1))
    return values, choose_bin_edges(values) if most > least else floats([least - 0.5, most + 0.5])


def spectrum(call: OperationCall) -> SeriesOutcome:
    """Amplitudes without the constant term: a sine of amplitude A on one of the frequencies gives A."""
    values = _without_gaps(call)
    amplitudes = 2 * np.abs(np.fft.rfft(values - values.mean())[1:]) / len(values)
    if len(values) % 2 == 0:
        # The highest frequency has no mirror image.
        amplitudes[-1] /= 2
    return SeriesOutcome(Uncertain(floats(amplitudes), {}), figures={"count": len(values)})


def frequencies(call: OperationCall) -> SeriesOutcome:
    """`frequencies(t)`: those of `spectrum`, for a trace that was recorded at these times."""
    times = _without_gaps(call)
    steps, step = np.diff(times), (times[-1] - times[0]) / (len(times) - 1)
    row = int(np.argmax(np.abs(steps - step)))
    if step <= 0 or abs(steps[row] - step) > _UNEVEN * step:
        name = call.named(0).name
        raise Refusal(
            f"the steps of {name} are uneven or do not rise: {steps[row]:g} after row {row + 1}, "
            f"but {step:g} on average",
            f"A spectrum needs even steps. Pick such rows, or interpolate with at(y, {name}, even_times).",
        )
    return exact_outcome(floats(np.fft.rfftfreq(len(times), step)[1:]))


def _without_gaps(call: OperationCall) -> Floats:
    """The values of the first argument. Raises `Refusal` if there is a gap."""
    series = call.value(0)
    if len(call.filled_rows(series, least=2)) < len(series.value):
        cause = f"row {np.argmax(np.isnan(series.value)) + 1} of {call.named(0).name} is a gap"
        raise Refusal(cause, "A spectrum needs even steps; pick a range without gaps.")
    return series.value
