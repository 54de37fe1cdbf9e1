#include "core/transfer/presets.h"

#include "core/base/embedded_file.h"
#include "core/base/text.h"
#include "core/transfer/fitted_functions.h"
#include "core/transfer/label_colors.h"
#include "core/transfer/preset_files.h"

#include <algorithm>
#include <span>

namespace lucida {

std::span<const EmbeddedFile> embeddedPresets();

namespace {

std::vector<Preset> loadBuiltInPresets() {
    std::vector<Preset> presets;
    for (const EmbeddedFile& file : embeddedPresets())
        for (Preset& preset : parsePresets(file.contents))
            presets.push_back(std::move(preset));
    std::stable_partition(presets.begin(), presets.end(),
                          [](const Preset& preset) { return preset.colorBlindSafe; });

    const auto addFitted = [&](const char* name, auto fit, const char* description) {
        presets.push_back(
            {.name = name, .kind = Preset::Kind::Fitted, .fit = fit, .description = description});
    };
    addFitted("Automatic", fitAutomatic, "The first picture, chosen from the histogram");
    addFitted("Surface", fitSurface, "The outside of the subject, opaque");
    addFitted("Dense", fitDense, "Only the densest material, such as bone or contrast agent");
    addFitted("Cloud", fitCloud, "Everything, faintly");
    addFitted("Shells", fitShells, "Three nested translucent shells");
    addFitted("MR Tissue", fitMrTissue, "An MR scan in greys, clear enough to cut into");
    addFitted("MR Vessels", fitMrVessels,
              "The brightest voxels of an MR angiogram, in a faint outline of the rest");
    addFitted("Labels", fitLabels, "A colour for each whole number");
    return presets;
}

std::string comparable(std::string_view name) {
    std::string letters = lowerCase(name);
    std::erase_if(letters, [](char c) { return c == ' ' || c == '-' || c == '_'; });
    return letters == "gray" ? "grey" : letters;
}

} // namespace

TransferFunction Preset::applied(const TransferFunction& current, const FieldStatistics& field,
                                 Range colorRange) const {
    if (kind == Kind::Fitted)
        return fit(field);
    if (kind == Kind::Relative)
        return function.remapped({0, 1}, field.range.nonEmpty());
    return kind == Kind::Absolute ? function : current.recolored(function, colorRange.nonEmpty());
}

const std::vector<Preset>& builtInPresets() {
    static const std::vector<Preset> presets = loadBuiltInPresets();
    return presets;
}

const Preset* findPreset(const std::vector<Preset>& presets, std::string_view name) {
    auto found = std::ranges::find(presets, name, &Preset::name);
    if (found == presets.end())
        found = std::ranges::find(presets, comparable(name),
                                  [](const Preset& preset) { return comparable(preset.name); });
    return found == presets.end() ? nullptr : &*found;
}

const TransferFunction& builtInColorMap(std::string_view name) {
    return findPreset(builtInPresets(), name)->function;
}

} // namespace lucida
