#include "core/scene/line_plot.h"

#include "core/base/text.h"
#include "core/scene/scene_properties.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

/// Names come from users' files, and a spreadsheet would run one that starts like a formula.
std::string csvText(const std::string& text) {
    std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char letter : text)
        cell.append(letter == '"' ? 2 : 1, letter);
    return cell.find_first_of(",;\"\n\r") == std::string::npos ? cell : '"' + cell + '"';
}

/// Empty if no point is in the node's data.
std::vector<LinePlot::Series> seriesOf(const PlacedNode& placed, const std::vector<Vec3>& points,
                                       double time, const Progress& progress) {
    const Node& node = *placed.node;
    const Mat4 toOwn = glm::inverse(placed.toWorld);
    std::vector<LinePlot::Series> all;
    for (std::size_t i = 0; i < points.size(); ++i) {
        progress.report(double(i) / double(points.size()));
        std::optional<std::vector<double>> values =
            node.data->probe(transformPoint(toOwn, points[i]), node.fieldIndex(), time,
                             node.valueKind() == ValueKind::Labels);
        if (!values)
            continue;
        if (values->size() > 1)
            values->insert(values->begin(),
                           std::sqrt(std::inner_product(values->begin(), values->end(),
                                                        values->begin(), 0.0)));
        for (std::size_t k = 0; k < values->size(); ++k) {
            if (k == all.size())
                all.push_back({node.shownField()->name + (k == 0 ? ""
                                                          : values->size() > 4
                                                              ? "-" + std::to_string(k)
                                                              : std::string("-") + char('w' + k)),
                               std::vector<std::optional<double>>(points.size())});
            if (std::isfinite((*values)[k]))
                all[k].values[i] = (*values)[k];
        }
    }
    return all;
}

} // namespace

const Property<Vec3> line_property::from{{
    .key = "line.from",
    .label = "From",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "Where the plot starts.",
    .invalidates = Invalidates::Overlay,
}};

const Property<Vec3> line_property::to{{
    .key = "line.to",
    .label = "To",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "Where the plot ends.",
    .invalidates = Invalidates::Overlay,
}};

const Property<double> line_property::samples{{
    .key = "line.samples",
    .label = "Samples",
    .range = {2, 100'000},
    .initial = 501.0,
    .help = "How many points are plotted and exported, the two ends among them.",
    .invalidates = Invalidates::Overlay,
    .logarithmic = true,
}};

const NodeKind& lineKind() {
    static const NodeKind kind{.name = "line",
                               .properties = {&line_property::from, &line_property::to,
                                              &line_property::samples, &node_property::visible},
                               .isOverlay = true};
    return kind;
}

Node makeLine(const Vec3& from, const Vec3& to) {
    Node node{.kind = &lineKind(), .name = "Plot line"};
    node.set(line_property::from, from);
    node.set(line_property::to, to);
    return node;
}

LinePlot::LinePlot(const Scene& scene, const Vec3& from, const Vec3& to, std::size_t count,
                   const Progress& progress) {
    for (std::size_t i = 0; i < count; ++i)
        points.push_back(glm::mix(from, to, double(i) / double(count - 1)));
    std::vector<PlacedNode> nodes = scene.nodes();
    std::erase_if(nodes,
                  [](const PlacedNode& each) { return !each.visible || !each.node->shownField(); });
    std::vector<const Node*> owners;
    for (std::size_t i = 0; i < nodes.size(); ++i)
        for (Series& found :
             seriesOf(nodes[i], points, scene.time(), progress.share(i, nodes.size()))) {
            // The blocks of a model continue one curve.
            std::size_t same = 0;
            while (same < series.size() && !(series[same].name == found.name &&
                                             arePiecesOfOne(*owners[same], *nodes[i].node)))
                ++same;
            for (std::size_t k = 0; same < series.size() && k < count; ++k)
                if (found.values[k])
                    series[same].values[k] = found.values[k];
            if (same < series.size())
                continue;
            series.push_back(std::move(found));
            owners.push_back(nodes[i].node.get());
        }
    for (std::size_t i = 0; i < series.size() && owners.front() != owners.back(); ++i)
        series[i].name = owners[i]->name + ": " + series[i].name;
}

std::string LinePlot::csv() const {
    constexpr int digits = 12;
    std::string text = "distance,x,y,z";
    for (const Series& each : series)
        text += "," + csvText(each.name);
    for (std::size_t i = 0; i < points.size(); ++i) {
        text += "\n" + formatNumber(distanceAt(i), digits);
        for (int axis = 0; axis < 3; ++axis)
            text += "," + formatNumber(points[i][axis], digits);
        for (const Series& each : series)
            text += "," + (each.values[i] ? formatNumber(*each.values[i], digits) : "");
    }
    return text + "\n";
}

} // namespace lucida
