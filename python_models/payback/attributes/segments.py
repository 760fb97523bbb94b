"""Groups the cells of `payback_segment_by` into a few bands, without looking at outcomes."""

import numpy as np

from payback.attributes.cells import Cell, describe_range, format_number
from payback.attributes.profile import Profile

OTHER = "(other)"
_MOST_NUMBER_BANDS = 4
_LEAST_SHARE = 0.1


def band_cells(cells: list[Cell], profile: Profile) -> list[Cell]:
    """The cells with their segment set, or as they were if they make only one band."""
    present = profile.present
    total = profile.groups["accounts"].sum()
    names: dict[Cell, str] = {}

    ranges = [cell for cell in cells if cell.rule == "range"]
    ranges.sort(key=lambda cell: -np.inf if cell.lower_bound is None else cell.lower_bound)
    if ranges and not present.empty:
        edges = [cell.lower_bound or 0.0 for cell in ranges[1:]]
        middles = ((present["lowest"] + present["highest"]) / 2).to_numpy()
        position = np.searchsorted(edges, middles, side="right")
        accounts = np.bincount(position, present["accounts"], len(ranges))
        quantile = (accounts.cumsum() - accounts / 2) / accounts.sum()
        bands = np.minimum(quantile * _MOST_NUMBER_BANDS, _MOST_NUMBER_BANDS - 1).astype(int)
        for band in set(bands):
            members = [cell for cell, each in zip(ranges, bands, strict=True) if each == band]
            values = present[bands[position] == band]
            name = describe_range(members[0].lower_bound, members[-1].upper_bound)
            if values["distinct_values"].sum() == 1:
                name = format_number(values["lowest"].iloc[0])
            names |= dict.fromkeys(members, name)

    for cell in cells:
        if len(cell.categories) == 1:
            size = present["accounts"][present["text_value"] == cell.categories[0]].sum()
            if size >= _LEAST_SHARE * total:
                # `all` stands for the whole in every key.
                names[cell] = "'all'" if cell.categories == ("all",) else cell.categories[0]

    has_others = total - present["accounts"].sum() >= _LEAST_SHARE * total or any(
        cell.categories and cell not in names for cell in cells
    )
    if len(set(names.values())) + has_others < 2:
        return cells
    return [cell.within(names.get(cell, OTHER)) for cell in cells]
