#include "core/cells/method_properties.h"

#include "core/cells/cell_properties.h"
#include "core/scene/field_properties.h"

#include <algorithm>

namespace lucida {

const Property<std::string> cells_property::method{{
    .key = "cells.method",
    .label = "Method",
    .type = PropertyType::Choice,
    .choices = {"auto", "raycast", "project"},
    .initial = "auto",
    .help = "Rays that walk from cell to cell, or projected tetrahedra. auto takes the faster for "
            "the data and the view.",
    .appliesTo = showsCellVolume,
}};

const Property<std::string> cells_property::order{{
    .key = "cells.order",
    .label = "Sort",
    .type = PropertyType::Choice,
    .choices = {"adjacency", "centroid"},
    .initial = "adjacency",
    .help =
        "How projected tetrahedra are put in order: exactly, by which hides which, or faster, by "
        "the depths of their centres.",
    .appliesTo =
        [](const Node& node) { return showsCellVolume(node) && node.get(method) == "project"; },
}};

const Property<std::string> cells_property::integration{{
    .key = "cells.integration",
    .label = "Integration",
    .type = PropertyType::Choice,
    .choices = {"exact", "partial", "average", "polynomial"},
    .initial = "exact",
    .help =
        "How light is summed across a cell. exact is partial pre-integration between the bends "
        "of the transfer function. The others look only at where a ray enters and leaves: partial "
        "pre-integration, the mean of the two ends, or a polynomial that suits thin cells.",
    .appliesTo = showsCellVolume,
}};

const Property<bool> cells_property::difference = flagProperty(
    "cells.difference", "Show the error", false,
    "Shows, and measures, how the volume differs from rays that are cast with exact integration.",
    showsCellVolume);

Integration integrationOf(const Node& node) {
    return node.chosen<Integration>(cells_property::integration);
}

} // namespace lucida
