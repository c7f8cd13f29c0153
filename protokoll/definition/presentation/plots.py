"""The entries of `plots`, and the plots that samples and traces get by themselves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from protokoll.algebra.tree import Name, Negation
from protokoll.basics.problems import quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import validated
from protokoll.definition.model import Fit, Formula, Found, Named, Plot, SeriesOperation, Sheet
from protokoll.definition.names.lifting import Lifter, Pieces
from protokoll.definition.names.parts import Layout
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.presentation.sheets import (
    blank_sheet,
    check_marks,
    check_samples,
    read_sheet,
    with_marks_lifted,
)
from protokoll.definition.schema import PlotSpec
from protokoll.definition.steps.fit_entries import in_terms_of_x
from protokoll.definition.steps.fits import require_axis


@dataclass(frozen=True)
class _Entry:
    """With keys for all its names."""

    name: str
    scope: Scope
    spec: PlotSpec
    place: Place


class PlotsReader:
    """Reads the entries before the namespace is resolved, and makes the plots afterwards."""

    def __init__(self, layout: Layout, pieces: Pieces) -> None:
        self._layout, self._pieces, self._namespace = layout, pieces, pieces.namespace
        self._entries: list[_Entry] = []
        self._titles = {sample.scope: sample.title for part in layout.parts for sample in part.samples}
        self._shared = set(layout.aliases.values())

    def read(self) -> None:
        """Enters the expressions of all plots into the namespace."""
        for entries in self._layout.scopes:
            for name in entries.spec.plots:
                with self._namespace.problems.gather():
                    self._read_entry(
                        name, Lifter(self._pieces, entries.scope, entries.place / "plots" / name)
                    )

    def _read_entry(self, name: str, lifter: Lifter) -> None:
        place = lifter.place
        spec = with_marks_lifted(validated(PlotSpec, place), lifter)
        check_samples(spec, lifter)
        has_axis = (
            len(spec.x) in (1, len(spec.y)) if spec.y else len(spec.x) == bool(spec.curves and not spec.fits)
        )
        if not (spec.y or spec.fits or spec.curves) or not has_axis:
            raise place.error("it is not clear what to plot", "Give x and y, one x for each y, or 'fits'.")
        changes = {
            axis: [replace(lifter, place=place / axis).key_of(text) for text in getattr(spec, axis)]
            for axis in ("x", "y")
        }
        inner, changes["curves"] = replace(lifter, place=place / "curves"), []
        for text in spec.curves:
            curve = (
                in_terms_of_x(inner.parse(text), spec.x[0], inner)
                if spec.x
                else inner.lift(inner.parse(text))
            )
            changes["curves"].append(inner.name_for(curve))
        changes["fits"] = [
            key for fit in spec.fits for key in self._fit_keys(fit, lifter.scope, place / "fits")
        ]
        self._entries.append(_Entry(name, lifter.scope, spec.model_copy(update=changes), place))

    def _fit_keys(self, name: str, scope: Scope, place: Place) -> list[str]:
        """From outside its samples, a fit's name stands for those of all samples."""
        known = self._namespace.fit_keys
        for around in scope.outwards():
            key = around.key(name)
            of_samples = [
                sample.key(local_name(key))
                for sample in self._titles
                if Scope(sample.part).key(local_name(key)) == key
            ]
            if found := [option for option in (key, *of_samples) if option in known]:
                return found
        raise place.error(f"unknown fit {quoted(name)}", suggestion(name, sorted(known)))

    def plots(self) -> list[Plot]:
        """Also takes their own plots from the fits of samples, which then share one or are drawn apart."""
        fits = {step.name: step for step in self._namespace.steps if isinstance(step, Fit)}
        for fit in fits.values() if not self._namespace.unit_unknown else ():
            with self._namespace.problems.gather():
                named = self._namespace.named
                place = Place(None, fit.location, ("fits", fit.name, "plot"))
                check_marks(fit.sheet, (named[fit.x], named[fit.y]), place, named)
        by_key: dict[str, list[Plot]] = {}
        for entry in self._entries:
            with self._namespace.problems.gather():
                if plot := self._resolve(entry, fits):
                    by_key.setdefault(plot.name, []).append(plot)
        plots = [_joined(alike) for alike in by_key.values()]
        plots += self._of_samples(list(fits.values()), plots)
        plots = _with_found(plots, self._namespace.named, self._layout)
        return [self._titled(plot, fits) for plot in plots]

    def _resolve(self, entry: _Entry, fits: Mapping[str, Fit]) -> Plot | None:
        namespace, spec, place = self._namespace, entry.spec, entry.place
        named, names = namespace.named, [*spec.x, *spec.y, *spec.curves]
        if not namespace.has_all(names, place) or not set(spec.fits) <= set(fits):
            return None
        xs, ys = ([namespace.over_samples(name, entry.scope) for name in axis] for axis in (spec.x, spec.y))
        for axis, keys in (("x", xs), ("y", ys)):
            for key in keys:
                require_axis(key, place / axis, named)
        pairs = list(zip(xs * len(ys), ys, strict=False))
        drawn = [(fits[name].x, fits[name].y) for name in spec.fits] + pairs
        curves = [(xs[0] if xs else drawn[0][0], name) for name in spec.curves]
        axes = named[(drawn + curves)[0][0]], named[(drawn + curves)[0][1]]
        size = self._layout.plot_size(entry.scope)
        sheet = blank_sheet(spec, size)
        if not namespace.unit_unknown:
            with place.blamed():
                for pair in drawn + curves:
                    for name, first in zip(pair, axes, strict=True):
                        named[name].unit.factor_to(first.unit)
            sheet = read_sheet(spec, place, axes, size)
            check_marks(sheet, axes, place, named)
        for pair in pairs:
            namespace.common_rows(pair, place)
        scope = Scope(entry.scope.part)
        # Single values over the samples are one series, which cannot be taken apart.
        is_apart = sheet.is_apart and (xs, ys) == (spec.x, spec.y)
        return Plot(
            (entry.scope if is_apart else scope).key(entry.name),
            tuple(pairs),
            tuple(spec.fits),
            sheet,
            place.location,
            tuple(curves),
            scope=scope,
            sample=entry.scope if is_apart else None,
        )

    def _of_samples(self, fits: Sequence[Fit], own: Sequence[Plot]) -> Iterator[Plot]:
        """The plots of the samples' fits: one each, or one for all unless the user has drawn it."""
        alike: dict[str, list[Fit]] = {}
        for fit in fits:
            if fit.scope.sample and fit.plotted:
                alike.setdefault(Scope(fit.scope.part).key(local_name(fit.name)), []).append(fit)
        hidden: set[str] = set()
        taken = {plot.name for plot in own}
        drawn_apart = {name for plot in own if plot.sample for name in plot.fits}

        def plot_of(key: str, shown: Sequence[Fit], sample: Scope | None = None) -> Plot:
            first, names = shown[0], tuple(fit.name for fit in shown)
            sheet, scope = replace(first.sheet, residuals=False), Scope(first.scope.part)
            name = f"{key}:fits" if key in taken else key
            return Plot(name, (), names, sheet, first.location, scope=scope, sample=sample)

        for key, members in alike.items():
            if len(members) == 1:
                continue
            # The derivation of the first sample is read off its construction.
            others = members[1:] if members[0].method == "graphical" else members
            hidden.update(fit.name for fit in others)
            yield from (plot_of(fit.name, [fit], fit.scope) for fit in others if fit.sheet.is_apart)
            together = [fit for fit in members if not fit.sheet.is_apart]
            names = {fit.name for fit in together}
            if not names <= drawn_apart and not any(names <= set(plot.fits) for plot in own):
                yield plot_of(key, together)
        steps = self._namespace.steps
        steps[:] = [
            replace(s, plotted=False) if isinstance(s, Fit) and s.name in hidden else s for s in steps
        ]

    def _titled(self, plot: Plot, fits: Mapping[str, Fit]) -> Plot:
        """With its samples' titles in the legend, and in a caption that several plots would share."""
        sheet = plot.sheet
        if plot.sample and sheet.caption:
            words = sheet.caption.rstrip()
            stop = "." if words.endswith(".") else ""
            sheet = replace(sheet, caption=f"{words.removesuffix('.')} ({self._titles[plot.sample]}){stop}")
        return replace(plot, sheet=sheet, sample_titles=self._legend(plot, fits))

    def _legend(self, plot: Plot, fits: Mapping[str, Fit]) -> dict[str, str]:
        """Series of different samples or parts are told apart by their titles."""
        scopes = {y: self._owner(y, plot) for _, y in (*plot.pairs, *plot.curves)}
        fitted_in: dict[str, set[Scope]] = {}
        for name in plot.fits:
            scopes[name] = fits[name].scope
            fitted_in.setdefault(fits[name].y, set()).add(fits[name].scope)
        for y, users in fitted_in.items():
            scopes[y] = users.pop() if len(users) == 1 else self._owner(y, plot)
        for x, y in (*plot.pairs, *((fits[name].x, fits[name].y) for name in plot.fits)):
            if not scopes[y].sample and self._owner(x, plot).sample:
                scopes.setdefault(x, self._owner(x, plot))
        titles = dict(self._titles)
        if len({scope.part for scope in scopes.values()} - {None}) > 1:
            titles |= {part.scope: part.title for part in self._layout.parts}
        return {name: titles[scope] for name, scope in scopes.items() if scope in titles}

    def _owner(self, name: str, plot: Plot) -> Scope:
        """Whose series it is. What several samples share is no one's, though the first has read it."""
        named = self._namespace.named
        own = [key for key in self._namespace.names_behind(name) if key not in self._shared]
        samples = [named[key].scope for key in own if named[key].scope.sample]
        scope = named[name].scope
        if samples:
            return scope if scope in samples or not scope.sample else samples[0]
        return plot.sample or Scope(scope.part)


def _joined(alike: Sequence[Plot]) -> Plot:
    """The plots that one entry gives in each sample, as one."""
    return replace(
        alike[0],
        pairs=tuple(dict.fromkeys(pair for plot in alike for pair in plot.pairs)),
        fits=tuple(dict.fromkeys(fit for plot in alike for fit in plot.fits)),
        curves=tuple(dict.fromkeys(curve for plot in alike for curve in plot.curves)),
        sheet=replace(
            alike[0].sheet, marks=tuple(dict.fromkeys(m for plot in alike for m in plot.sheet.marks))
        ),
    )


def _with_found(plots: list[Plot], named: Mapping[str, Named], layout: Layout) -> list[Plot]:
    """Peaks and zeros are marked on each plot of their trace. A trace that no plot shows gets one."""
    later_samples = {sample.scope for part in layout.parts for sample in part.samples[1:]}
    for item in named.values():
        if not isinstance(item, SeriesOperation) or item.function not in ("peaks", "zeros"):
            continue
        y, x = item.uses[:2]
        kind: Literal["peaks", "minima", "zeros"] = "peaks" if item.function == "peaks" else "zeros"
        if kind == "peaks" and (upright := _negated_in(named[y])):
            kind, y = "minima", upright
        options = [(x, y), (_trace_behind(x, named), _trace_behind(y, named))]
        pair = next((pair for pair in options if any(pair in plot.pairs for plot in plots)), None)
        if pair is None and item.scope not in later_samples:
            pair, scope = options[0], Scope(item.scope.part)
            plots = [*plots, Plot(f"trace:{y}", (pair,), (), Sheet(size="half"), item.location, scope=scope)]
        if pair:
            found = Found(item.name, kind, *pair)
            plots = [replace(p, found=(*p.found, found)) if pair in p.pairs else p for p in plots]
    return plots


def _negated_in(item: Named) -> str | None:
    """The y of an unnamed -y."""
    match item:
        case Formula(is_unnamed=True, expression=Negation(Name(name))):
            return name
    return None


def _trace_behind(name: str, named: Mapping[str, Named]) -> str:
    """The series before it was smoothed or some of its rows were picked."""
    item = named[name]
    while isinstance(item, SeriesOperation) and (item.picks_rows or item.function == "smooth"):
        item = named[item.uses[0]]
    return item.name
