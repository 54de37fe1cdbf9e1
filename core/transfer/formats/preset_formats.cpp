// The registry of preset formats.
#include "core/base/registry.h"
#include "core/transfer/formats/preset_format.h"

namespace lucida {

const std::vector<PresetFormat>& presetFormats() {
    static const std::vector<PresetFormat> registry = [] {
        std::vector<PresetFormat> all;
        LUCIDA_REGISTER(all, ownPresetFormat);
        LUCIDA_REGISTER(all, slicerJsonFormat);
        LUCIDA_REGISTER(all, paraViewFormat);
        LUCIDA_REGISTER(all, slicerXmlFormat);
        LUCIDA_REGISTER(all, inviwoFormat);
        LUCIDA_REGISTER(all, slicerTextFormat);
        return all;
    }();
    return registry;
}

} // namespace lucida
