// Named starting points for a transfer function, and the ones that are built in.
#pragma once

#include "core/transfer/histogram.h"
#include "core/transfer/transfer_function.h"

#include <string>
#include <string_view>
#include <vector>

namespace lucida {

/// How a preset asks to be lit and sampled. What it leaves out stays as it is.
struct Finish {
    std::optional<bool> shading{};
    std::optional<double> ambient{};
    std::optional<double> diffuse{};
    std::optional<double> specular{};
    std::optional<double> shininess{};
    std::optional<double> unitMillimetres{}; ///< The unit distance, for data that has a unit.
    bool nearest = false;                    ///< Values are not to be interpolated.

    bool operator==(const Finish&) const = default;
};

struct Preset {
    enum class Kind {
        ColorMap, ///< Colours only, to be stretched over a range. The opacity stays.
        Absolute, ///< Colours and opacity at fixed data values.
        Relative, ///< Colours and opacity from 0 to 1, which stand for the ends of the data.
        Fitted,   ///< Colours and opacity worked out from the histogram.
    };

    std::string name;
    Kind kind = Kind::ColorMap;
    TransferFunction function{};
    TransferFunction (*fit)(const FieldStatistics&) = nullptr;
    std::string description{};
    bool colorBlindSafe = false;
    Finish finish{};
    /// Its file in the user's library, if that is where it is from.
    std::string libraryFile{};

    /// The function that replaces `current`. A colour map is stretched over `colorRange`.
    TransferFunction applied(const TransferFunction& current, const FieldStatistics& field,
                             Range colorRange) const;
};

/// In the order of the gallery: colour maps, the colour-blind-safe ones first, then the rest.
const std::vector<Preset>& builtInPresets();

/// The preset with that name, ignoring case, blanks, hyphens and underscores; or null.
const Preset* findPreset(const std::vector<Preset>& presets, std::string_view name);

/// `name` must be that of a built-in colour map.
const TransferFunction& builtInColorMap(std::string_view name);

} // namespace lucida
