"""Makes the plots: the entries of `plots`, and those that samples and traces get by themselves."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Literal

from protokoll.algebra.tree import Name, Negation
from protokoll.basics.problems import quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.model import (
    Fit,
    Formula,
    MarkedFeatures,
    NamedValue,
    Plot,
    PlotOptions,
    SeriesOperation,
)
from protokoll.definition.names.lifting import Lifter
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import ExperimentStructure
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.presentation.plot_options import (
    check_marks,
    check_samples,
    read_plot_options,
    with_marks_lifted,
)
from protokoll.definition.schema import PlotSpec
from protokoll.definition.steps.fit_entries import lift_in_terms_of_x
from protokoll.definition.steps.fits import require_axis


@dataclass(frozen=True)
class _PlotEntry:
    """An entry of `plots` in one scope, with keys for all the names in `spec`."""

    name: str
    scope: Scope
    spec: PlotSpec
    place: Place


class PlotsReader:
    """Reads the entries before the namespace is resolved, and makes the plots afterwards."""

    def __init__(self, structure: ExperimentStructure, namespace: Namespace) -> None:
        self._structure, self._namespace = structure, namespace
        self._entries: list[_PlotEntry] = []
        self._titles = {sample.scope: sample.title for part in structure.parts for sample in part.samples}
        self._shared = set(structure.aliases.values())

    def read(self) -> None:
        """Enters the expressions of all plots into the namespace."""
        for entries in self._structure.scopes:
            for name, place in (entries.place / "plots").children().items():
                with self._namespace.problems.gather():
                    self._read_entry(name, Lifter(self._namespace, entries.scope, place))

    def _read_entry(self, name: str, lifter: Lifter) -> None:
        scope, place = lifter.scope, lifter.place
        spec = with_marks_lifted(read_spec(PlotSpec, place), lifter)
        check_samples(spec, lifter)
        if not _says_what_to_plot(spec):
            raise place.error("it is not clear what to plot", "Give x and y, one x for each y, or 'fits'.")
        keys = {
            "x": [lifter.at("x").key_of(text) for text in spec.x],
            "y": [lifter.at("y").key_of(text) for text in spec.y],
            "curves": [_key_of_curve(text, spec, lifter.at("curves")) for text in spec.curves],
            "fits": [key for fit in spec.fits for key in self._fit_keys(fit, scope, place / "fits")],
        }
        self._entries.append(_PlotEntry(name, scope, spec.model_copy(update=keys), place))

    def _fit_keys(self, name: str, scope: Scope, place: Place) -> list[str]:
        """Returns the key of a fit. From outside its samples, its name stands for the fits of all samples."""
        known = self._namespace.fit_keys
        for around in scope.outwards():
            key = around.key(name)
            samples = [sample for sample in self._titles if sample.key_in_part(key) == key]
            options = [key, *(sample.key(local_name(key)) for sample in samples)]
            if keys := [option for option in options if option in known]:
                return keys
        raise place.error(f"unknown fit {quoted(name)}", suggestion(name, sorted(known)))

    def make_plots(self) -> list[Plot]:
        """Returns all plots but those that fits have for themselves.

        The fits of samples share one plot or are drawn apart, so they lose `plotted` in the namespace.
        """
        namespace = self._namespace
        fits = {step.name: step for step in namespace.steps if isinstance(step, Fit)}
        if not namespace.unit_unknown:
            for fit in fits.values():
                x, y = namespace.named[fit.x], namespace.named[fit.y]
                place = Place(None, fit.location, ("fits", fit.name, "plot"))
                with namespace.problems.gather():
                    check_marks(fit.plot_options, x, y, place, namespace.named)
        by_key: dict[str, list[Plot]] = {}
        for entry in self._entries:
            with namespace.problems.gather():
                if plot := self._resolve(entry, fits):
                    by_key.setdefault(plot.name, []).append(plot)
        plots = [_join(of_samples) for of_samples in by_key.values()]
        of_fits, replaced = _plots_of_sample_fits(fits.values(), plots)
        namespace.steps = [
            replace(step, plotted=False) if isinstance(step, Fit) and step.name in replaced else step
            for step in namespace.steps
        ]
        plots = _with_features(plots + of_fits, namespace.named, self._structure)
        return [self._with_sample_titles(plot, fits) for plot in plots]

    def _resolve(self, entry: _PlotEntry, fits: Mapping[str, Fit]) -> Plot | None:
        """Returns the plot of an entry, or None if something that it draws has a fault."""
        namespace, spec, place = self._namespace, entry.spec, entry.place
        if not namespace.are_resolved([*spec.x, *spec.y, *spec.curves], place) or set(spec.fits) - set(fits):
            return None
        xs, ys = ([namespace.over_samples(name, entry.scope) for name in axis] for axis in (spec.x, spec.y))
        for axis, keys in (("x", xs), ("y", ys)):
            for key in keys:
                require_axis(namespace.named[key], place / axis)
        pairs = tuple(zip(cycle(xs), ys))
        points = (*((fits[name].x, fits[name].y) for name in spec.fits), *pairs)
        curves = tuple((xs[0] if xs else points[0][0], name) for name in spec.curves)
        options = self._read_options(entry, points + curves)
        for pair in pairs:
            namespace.common_rows(pair, place)
        part = Scope(entry.scope.part)
        # Single values over the samples are one series, which cannot be taken apart.
        sample = entry.scope if options.is_apart and (xs, ys) == (spec.x, spec.y) else None
        key = (sample or part).key(entry.name)
        return Plot(key, pairs, tuple(spec.fits), options, place.location, curves, scope=part, sample=sample)

    def _read_options(self, entry: _PlotEntry, drawn: Sequence[tuple[str, str]]) -> PlotOptions:
        """Returns how the plot is drawn, in the units of the first pair of x and y. All others must fit."""
        named, size = self._namespace.named, self._structure.plot_size(entry.scope)
        if self._namespace.unit_unknown:
            return read_plot_options(entry.spec, entry.place, None, size)
        x_axis, y_axis = (named[key] for key in drawn[0])
        with entry.place.locate_errors():
            for x, y in drawn:
                named[x].unit.factor_to(x_axis.unit)
                named[y].unit.factor_to(y_axis.unit)
        options = read_plot_options(entry.spec, entry.place, (x_axis, y_axis), size)
        check_marks(options, x_axis, y_axis, entry.place, named)
        return options

    def _with_sample_titles(self, plot: Plot, fits: Mapping[str, Fit]) -> Plot:
        """Puts the samples' titles into the legend, and into a caption that several plots would share."""
        options = plot.options
        if plot.sample and options.caption:
            words, title = options.caption.rstrip(), self._titles[plot.sample]
            stop = "." if words.endswith(".") else ""
            options = replace(options, caption=f"{words.removesuffix('.')} ({title}){stop}")
        return replace(plot, options=options, sample_titles=self._legend_titles(plot, fits))

    def _legend_titles(self, plot: Plot, fits: Mapping[str, Fit]) -> dict[str, str]:
        """Returns for each series and fit the title of its sample, or of its part if there are several."""
        scopes = {y: self._owner(y, plot) for _, y in (*plot.pairs, *plot.curves)}
        fitted_in: dict[str, set[Scope]] = {}
        for name in plot.fits:
            scopes[name] = fits[name].scope
            fitted_in.setdefault(fits[name].y, set()).add(fits[name].scope)
        for y, users in fitted_in.items():
            scopes[y] = users.pop() if len(users) == 1 else self._owner(y, plot)
        # Where the samples share y, it is x that tells them apart.
        for x, y in (*plot.pairs, *((fits[name].x, fits[name].y) for name in plot.fits)):
            if not scopes[y].sample and self._owner(x, plot).sample:
                scopes.setdefault(x, self._owner(x, plot))
        titles = dict(self._titles)
        if len({scope.part for scope in scopes.values()} - {None}) > 1:
            titles |= {part.scope: part.title for part in self._structure.parts}
        return {name: titles[scope] for name, scope in scopes.items() if scope in titles}

    def _owner(self, name: str, plot: Plot) -> Scope:
        """Returns the sample or part that a series belongs to. What samples share belongs to none of them."""
        named = self._namespace.named
        unshared = [key for key in self._namespace.names_behind(name) if key not in self._shared]
        samples = [named[key].scope for key in unshared if named[key].scope.sample]
        scope = named[name].scope
        if samples:
            return scope if scope in samples or not scope.sample else samples[0]
        return plot.sample or Scope(scope.part)


def _says_what_to_plot(spec: PlotSpec) -> bool:
    """Whether there is something to draw, and one x for all or one for each y. Fits bring their own x."""
    if spec.y:
        return len(spec.x) in (1, len(spec.y))
    return not spec.x if spec.fits else bool(spec.curves) and len(spec.x) == 1


def _key_of_curve(text: str, spec: PlotSpec, lifter: Lifter) -> str:
    if not spec.x:
        return lifter.key_of(text)
    return lifter.key_for(lift_in_terms_of_x(lifter.parse(text), spec.x[0], lifter))


def _plots_of_sample_fits(fits: Iterable[Fit], user_plots: Sequence[Plot]) -> tuple[list[Plot], set[str]]:
    """Returns the plots for fits that several samples have, and the fits whose own plots they replace.

    Each fit that is drawn apart gets a plot. The others share one, unless the user has drawn them already.
    """
    families: dict[str, list[Fit]] = {}
    for fit in fits:
        if fit.scope.sample and fit.plotted:
            families.setdefault(fit.scope.key_in_part(fit.name), []).append(fit)
    taken = {plot.name for plot in user_plots}
    drawn_apart = {name for plot in user_plots if plot.sample for name in plot.fits}

    def plot_of(key: str, shown: Sequence[Fit], sample: Scope | None = None) -> Plot:
        first, names = shown[0], tuple(fit.name for fit in shown)
        options, scope = replace(first.plot_options, residuals=False), Scope(first.scope.part)
        name = f"{key}:fits" if key in taken else key
        return Plot(name, (), names, options, first.location, scope=scope, sample=sample)

    plots, replaced = list[Plot](), set[str]()
    for key, members in families.items():
        if len(members) == 1:
            continue
        # With the graphical method, the first sample keeps its plot, off which its derivation is read.
        others = members[1:] if members[0].method == "graphical" else members
        replaced.update(fit.name for fit in others)
        plots += [plot_of(fit.name, [fit], fit.scope) for fit in others if fit.plot_options.is_apart]
        together = [fit for fit in members if not fit.plot_options.is_apart]
        names = {fit.name for fit in together}
        if not names <= drawn_apart and not any(names <= set(plot.fits) for plot in user_plots):
            plots.append(plot_of(key, together))
    return plots, replaced


def _join(plots: Sequence[Plot]) -> Plot:
    """Returns as one plot those that one entry gives in each sample."""
    marks = tuple(dict.fromkeys(mark for plot in plots for mark in plot.options.marks))
    return replace(
        plots[0],
        pairs=tuple(dict.fromkeys(pair for plot in plots for pair in plot.pairs)),
        fits=tuple(dict.fromkeys(fit for plot in plots for fit in plot.fits)),
        curves=tuple(dict.fromkeys(curve for plot in plots for curve in plot.curves)),
        options=replace(plots[0].options, marks=marks),
    )


def _with_features(
    plots: list[Plot], named: Mapping[str, NamedValue], structure: ExperimentStructure
) -> list[Plot]:
    """Marks peaks and zeros on each plot of their trace, and adds a plot for a trace that none shows."""
    plots = list(plots)
    later_samples = {sample.scope for part in structure.parts for sample in part.samples[1:]}
    for step in named.values():
        if not isinstance(step, SeriesOperation) or step.function not in ("peaks", "zeros"):
            continue
        y, x = step.uses[:2]
        kind: Literal["peaks", "minima", "zeros"] = "peaks" if step.function == "peaks" else "zeros"
        if kind == "peaks" and (upright := _negated_in(named[y])):
            kind, y = "minima", upright
        candidates = [(x, y), (_trace_behind(x, named), _trace_behind(y, named))]
        pair = next((pair for pair in candidates if any(pair in plot.pairs for plot in plots)), None)
        if pair is None and step.scope not in later_samples:
            pair, scope = candidates[0], Scope(step.scope.part)
            options = PlotOptions(size="half")
            plots.append(Plot(f"trace:{y}", (pair,), (), options, step.location, scope=scope))
        for index, plot in enumerate(plots):
            if pair and pair in plot.pairs:
                marked = MarkedFeatures(step.name, kind, *pair)
                plots[index] = replace(plot, features=(*plot.features, marked))
    return plots


def _negated_in(value: NamedValue) -> str | None:
    """Returns the key of y for an unnamed `-y`, whose peaks are the minima of y."""
    match value:
        case Formula(is_unnamed=True, expression=Negation(Name(name))):
            return name
    return None


def _trace_behind(name: str, named: Mapping[str, NamedValue]) -> str:
    """Returns the key of a series before it was smoothed or some of its rows were picked."""
    series = named[name]
    while isinstance(series, SeriesOperation) and (series.picks_rows or series.function == "smooth"):
        series = named[series.uses[0]]
    return series.name
