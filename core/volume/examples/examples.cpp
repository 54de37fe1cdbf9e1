#include "core/volume/examples/examples.h"

#include "core/volume/volume_properties.h"

namespace lucida {
namespace {

namespace p = examples_property;

Property<bool> feature(const char* key, const char* label, bool initial, const char* help) {
    return {{.key = key,
             .label = label,
             .type = PropertyType::Flag,
             .initial = initial,
             .help = help,
             .inInspector = false}};
}

} // namespace

const Property<std::vector<double>> p::list{{
    .key = "examples.list",
    .label = "Examples",
    .type = PropertyType::Numbers,
    .initial = std::vector<double>(),
    .help = "For each example: 1 to keep or 0 to hide, a ray's origin and direction, and 16 places "
            "along "
            "it. --keep and --hide add one at a point.",
    .derivedAs = "none",
    .inInspector = false,
    .mostNumbers = Example::maxExamples * Example::numbers,
}};

const Property<bool> p::applied =
    feature("examples.applied", "Apply", true, "Fades what is like the examples to hide.");

const Property<double> p::sharpness{{
    .key = "examples.sharpness",
    .label = "Sharpness",
    .range = {1, 8},
    .initial = 6.0,
    .help =
        "The power of the distance by which examples are weighted, as a whole number. The higher, "
        "the more the nearest alone counts.",
    .inInspector = false,
}};

const Property<bool> p::byValue =
    feature("examples.by-value", "Value", true, "Compares voxels by their value.");
const Property<bool> p::byGradient = feature("examples.by-gradient", "Gradient", true,
                                             "Compares voxels by how fast the value changes.");
const Property<bool> p::bySecondDerivative =
    feature("examples.by-second-derivative", "Second derivative", false,
            "Compares voxels by the Laplacian, which tells the sides of a boundary apart.");
const Property<bool> p::byPosition =
    feature("examples.by-position", "Position", false, "Compares voxels by where they are.");

const Property<bool> p::byDepth =
    feature("examples.by-depth", "Depth", false,
            "Compares voxels by how far they lie beneath the outside of the subject, which tells "
            "an organ from skin of the same grey.");

const Property<std::string> p::otherVolume{{
    .key = "examples.other-volume",
    .label = "Other volume",
    .type = PropertyType::Text,
    .initial = "",
    .help = "The name of another volume in the scene, by whose value at the same place voxels are "
            "compared.",
    .derivedAs = "none",
    .inInspector = false,
}};

const Property<std::string> p::expression{{
    .key = "examples.expression",
    .label = "Expression",
    .type = PropertyType::Text,
    .initial = "",
    .help = "A GLSL expression by which voxels are compared, in value, other, secondDerivative, "
            "and the "
            "vectors gradient and position.",
    .derivedAs = "none",
    .inInspector = false,
}};

std::vector<const PropertySpec*> withExamplesProperties(std::vector<const PropertySpec*> own) {
    own.insert(own.end(), {&p::list, &p::applied, &p::sharpness, &p::byValue, &p::byGradient,
                           &p::bySecondDerivative, &p::byPosition, &p::byDepth, &p::otherVolume,
                           &p::expression});
    return own;
}

std::vector<Example> examplesOf(const Node& node) {
    std::vector<Example> examples;
    for (std::span<const double> row = node.get(p::list); row.size() >= Example::numbers;
         row = row.subspan(Example::numbers)) {
        examples.push_back({row[0] != 0, {{row[1], row[2], row[3]}, {row[4], row[5], row[6]}}});
        std::copy_n(&row[7], Example::depthCount, examples.back().depths.begin());
    }
    return examples;
}

void setExamples(Node& node, const std::vector<Example>& examples) {
    std::vector<double> numbers;
    for (const auto& [keeps, ray, depths] :
         std::span(examples).last(std::min(examples.size(), Example::maxExamples))) {
        numbers.insert(numbers.end(), {keeps ? 1.0 : 0.0, ray.origin.x, ray.origin.y, ray.origin.z,
                                       ray.direction.x, ray.direction.y, ray.direction.z});
        numbers.insert(numbers.end(), depths.begin(), depths.end());
    }
    node.set(p::list, numbers);
}

void addExample(Node& node, const Example& example) {
    std::vector<Example> all = examplesOf(node);
    all.push_back(example);
    setExamples(node, all);
}

bool takesExamples(const Node& node) {
    return node.kind == &volumeKind() && node.data && volumeMode(node) == VolumeMode::Composite;
}

bool isClassified(const Node& node) {
    return node.get(p::applied) && node.get(p::list).size() >= Example::numbers &&
           takesExamples(node);
}

} // namespace lucida
