#include "samples/samples.h"

#include "core/base/registry.h"
#include "core/base/text.h"
#include "core/io/reader.h"
#include "core/volume/bcc_volume.h"
#include "samples/composed.h"

namespace lucida {

const std::vector<Sample>& samples() {
    static const std::vector<Sample> registry = [] {
        std::vector<Sample> all;
        LUCIDA_REGISTER(all, headSample);
        LUCIDA_REGISTER(all, housingSample);
        LUCIDA_REGISTER(all, eggSample);
        LUCIDA_REGISTER(all, scalpSample);
        LUCIDA_REGISTER(all, gearboxSample);
        LUCIDA_REGISTER(all, fanSample);
        LUCIDA_REGISTER(all, meshAndExactSample);
        LUCIDA_REGISTER(all, thickPipeSample);
        LUCIDA_REGISTER(all, linkSample);
        LUCIDA_REGISTER(all, jetSample);
        LUCIDA_REGISTER(all, bracketSample);
        LUCIDA_REGISTER(all, plazaSample);
        LUCIDA_REGISTER(all, hallSample);
        LUCIDA_REGISTER(all, walkerSample);
        LUCIDA_REGISTER(all, stillLifeSample);
        LUCIDA_REGISTER(all, pinwheelsSample);
        LUCIDA_REGISTER(all, longLensSample);
        LUCIDA_REGISTER(all, bearingSample);
        LUCIDA_REGISTER(all, orbitalSample);
        LUCIDA_REGISTER(all, vorticesSample);
        LUCIDA_REGISTER(all, gyroidSample);
        LUCIDA_REGISTER(all, marschnerLobbSample);
        LUCIDA_REGISTER(all, latticesSample);
        return all;
    }();
    return registry;
}

DatasetPtr loadSampleOrFile(const Source& source, const Progress& progress) {
    if (Source cartesian = source; cartesian.options.erase(latticeOption) > 0) {
        const DatasetPtr data = loadSampleOrFile(cartesian, progress.part(0, 0.3));
        return blameFile(source.text(), [&] { return toBcc(*data, progress.part(0.3, 1)); });
    }
    if (!source.isSample())
        return readDataset(source, progress);
    return blameFile(source.location, [&] {
        std::vector<std::string> names = composedNames(false);
        for (const Sample& sample : samples()) {
            if (sample.source().location == lowerCase(source.location))
                return sample.load(progress);
            names.push_back(sample.name);
        }
        throw Error("there is no such sample, only " + joined(names, ", "));
    });
}

} // namespace lucida
