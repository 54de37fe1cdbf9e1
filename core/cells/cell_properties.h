// The settings of a node of cells.
#pragma once

#include "core/scene/node.h"

namespace lucida {

class CellModel;

namespace cells_property {
extern const Property<std::string> field;
extern const Property<bool> smoothing;
extern const Property<std::string> style;
extern const Property<TransferFunction> transfer;
extern const Property<double> unitDistance;
extern const Property<Vec3> color;
extern const Property<double> opacity;
extern const Property<bool> edges;
extern const Property<bool> outline;
extern const Property<double> bands;
extern const Property<bool> bandLines;
extern const Property<bool> extremes;
extern const Property<std::string> displacement;
extern const Property<double> deformation;
extern const Property<std::vector<double>> isovalues;
extern const Property<double> isosurfaceOpacity;
extern const Property<std::string> cuts;
extern const Property<double> cutOpacity;
extern const Property<std::string> threshold;
extern const Property<double> thresholdLow;
extern const Property<double> thresholdHigh;
extern const Property<std::string> glyphs;
extern const Property<double> glyphDensity;
extern const Property<double> glyphScale;
extern const Property<bool> lighting;
} // namespace cells_property

const NodeKind& cellsKind();

/// These are for a node of that kind that has its data.
const CellModel& cellsOf(const Node& node);
bool showsCellVolume(const Node& node);
/// Whether clip planes take nothing away, and only show their sections.
bool slicesCells(const Node& node);
/// The field that a property names, if it names one.
std::optional<std::size_t> fieldNamedBy(const Node& node, const Property<std::string>& property);

} // namespace lucida
