#include "core/base/text.h"
#include "core/io/dicom/dicom_files.h"
#include "core/io/isolated.h"

#include <gdcmReader.h>
#include <gdcmSequenceOfItems.h>
#include <nlohmann/json.hpp>

#include <bit>
#include <cstring>

namespace lucida {
namespace {

using gdcm::DataSet;
using gdcm::Tag;

std::string bytesOf(const DataSet& set, const Tag& tag) {
    const gdcm::ByteValue* value =
        set.FindDataElement(tag) ? set.GetDataElement(tag).GetByteValue() : nullptr;
    return value ? std::string(value->GetPointer(), value->GetLength()) : "";
}

std::string textOf(const DataSet& set, const Tag& tag) {
    return decodeText(trimmed(bytesOf(set, tag).c_str()));
}

/// GDCM has put binary values in this machine's byte order.
template <class T = std::uint16_t>
std::int64_t binaryOf(const DataSet& set, const Tag& tag) {
    T value = 0;
    const std::string bytes = bytesOf(set, tag);
    std::memcpy(&value, bytes.data(), std::min(bytes.size(), sizeof(value)));
    return value;
}

/// Empty unless there are at least `least`. Some scanners write decimal commas.
std::vector<double> numbersOf(const DataSet& set, const Tag& tag, std::size_t least = 1) {
    std::string text = textOf(set, tag);
    std::ranges::replace(text, ',', '.');
    std::ranges::replace(text, '\\', ' ');
    const std::vector<double> numbers = parseNumbers(text).value_or(std::vector<double>());
    return numbers.size() >= least ? numbers : std::vector<double>();
}

double numberOf(const DataSet& set, const Tag& tag, double otherwise) {
    const std::vector<double> numbers = numbersOf(set, tag);
    return numbers.empty() ? otherwise : numbers[0];
}

std::vector<DataSet> itemsOf(const DataSet& set, const Tag& tag) {
    std::vector<DataSet> items;
    if (set.FindDataElement(tag))
        if (const auto sequence = set.GetDataElement(tag).GetValueAsSQ())
            for (std::size_t i = 1; i <= sequence->GetNumberOfItems(); ++i)
                items.push_back(sequence->GetItem(i).GetNestedDataSet());
    return items;
}

/// An enhanced file keeps a frame's attributes in functional groups, shared or its own. This lifts
/// them to where a classic file has them.
void liftGroups(const DataSet& groups, DataSet& into) {
    for (const Tag& group : {Tag(0x20, 0x9113), Tag(0x20, 0x9116), Tag(0x28, 0x9110),
                             Tag(0x28, 0x9145), Tag(0x28, 0x9132), Tag(0x20, 0x9111)})
        for (const DataSet& item : itemsOf(groups, group))
            for (const gdcm::DataElement& element : item.GetDES())
                into.Replace(element);
}

Json describeFrame(const DataSet& set) {
    std::vector<double> spacing = numbersOf(set, {0x28, 0x30}, 2);
    if (spacing.empty())
        spacing = numbersOf(set, {0x18, 0x1164}, 2);
    spacing.resize(2, 1);
    // Temporal position in its two forms, trigger time, echo, acquisition and instance.
    const std::vector<double> sequence{double(binaryOf<std::uint32_t>(set, {0x20, 0x9128})),
                                       numberOf(set, {0x20, 0x100}, 0),
                                       numberOf(set, {0x18, 0x1060}, 0),
                                       numberOf(set, {0x18, 0x86}, 0),
                                       numberOf(set, {0x20, 0x12}, 0),
                                       numberOf(set, {0x20, 0x13}, 0)};
    return {{"position", numbersOf(set, {0x20, 0x32}, 3)},
            {"orientation", numbersOf(set, {0x20, 0x37}, 6)},
            {"spacing",
             {spacing[1], spacing[0],
              numberOf(set, {0x18, 0x88}, numberOf(set, {0x18, 0x50}, spacing[0]))}},
            {"slope", numberOf(set, {0x28, 0x1053}, numberOf(set, {0x3004, 0xE}, 1))},
            {"intercept", numberOf(set, {0x28, 0x1052}, 0)},
            {"sequence", sequence}};
}

Json describeFile(const Path& path) {
    gdcm::Reader reader;
    reader.SetFileName(path.c_str());
    const Tag pixelData(0x7FE0, 0x10);
    if (!reader.ReadUpToTag(pixelData, {pixelData}))
        return {{"failure", "it is damaged or cut off: GDCM cannot read its header"}};
    DataSet set = reader.GetFile().GetDataSet();
    const std::int64_t bits = binaryOf(set, {0x28, 0x100});
    if (binaryOf(set, {0x28, 0x10}) == 0)
        return {{"failure", "it holds no image, or is cut off before it"}, {"harmless", true}};
    if (bits != 8 && bits != 16 && bits != 32)
        return {{"failure", "its pixels of " + std::to_string(bits) + " bits are not supported"}};

    const auto count = std::int64_t(std::clamp(numberOf(set, {0x28, 0x8}, 1), 1.0, 1e15));
    const std::vector<DataSet> perFrame = itemsOf(set, {0x5200, 0x9230});
    for (const DataSet& shared : itemsOf(set, {0x5200, 0x9229}))
        liftGroups(shared, set);
    Json frames = Json::array();
    for (const DataSet& own : perFrame) {
        DataSet merged = set;
        liftGroups(own, merged);
        frames.push_back(describeFrame(merged));
    }
    if (!perFrame.empty() && std::ssize(perFrame) != count)
        return {{"failure", "it describes another number of frames than it claims to hold"}};
    if (perFrame.empty())
        frames.push_back(describeFrame(set));
    else
        liftGroups(perFrame[0], set);
    const double centre = numberOf(set, {0x28, 0x1050}, 0);
    const double width = numberOf(set, {0x28, 0x1051}, 0);
    return {
        {"instance", textOf(set, {0x8, 0x18})},
        {"series", textOf(set, {0x20, 0xE})},
        {"number", textOf(set, {0x20, 0x11})},
        {"description", textOf(set, {0x8, 0x103E})},
        {"modality", textOf(set, {0x8, 0x60})},
        {"type", int(integerType(std::size_t(bits / 8), binaryOf(set, {0x28, 0x103}) == 1))},
        {"size", {binaryOf(set, {0x28, 0x11}), binaryOf(set, {0x28, 0x10}), count}},
        {"components", std::max<std::int64_t>(binaryOf(set, {0x28, 0x2}), 1)},
        {"window", {centre - width / 2, centre + width / 2}},
        {"offsets", numbersOf(set, {0x3004, 0xC}, std::size_t(count))},
        {"cine", set.FindDataElement(Tag(0x18, 0x1063)) || set.FindDataElement(Tag(0x18, 0x1065))},
        {"frames", frames}};
}

DicomFrame frameFrom(const Json& json) {
    DicomFrame frame{.spacing = glm::abs(asVector(json["spacing"], "the spacing")),
                     .slope = json["slope"],
                     .intercept = json["intercept"],
                     .sequence = json["sequence"].get<std::vector<double>>()};
    frame.spacing = glm::mix(frame.spacing, Vec3(1), glm::equal(frame.spacing, Vec3(0)));
    frame.slope = frame.slope == 0 ? 1 : frame.slope;
    if (const auto n = json["position"].get<std::vector<double>>(); !n.empty())
        frame.position = Vec3(n[0], n[1], n[2]);
    if (const auto n = json["orientation"].get<std::vector<double>>(); !n.empty())
        if (const Vec3 row(n[0], n[1], n[2]), column(n[3], n[4], n[5]);
            Range{0.1, 10}.contains(glm::length(glm::cross(row, column)))) {
            frame.row = glm::normalize(row);
            frame.column = glm::normalize(column);
        }
    return frame;
}

void addFile(DicomScan& scan, const Path& path, const Json& json) {
    DicomFile file{path,
                   json["instance"],
                   json["series"],
                   json["number"],
                   json["description"],
                   json["modality"],
                   {SampleType(json["type"].get<int>()),
                    json["size"].get<std::array<std::int64_t, 3>>(), json["components"]}};
    file.layout.byteCount();
    if (const Range window{json["window"][0], json["window"][1]}; window.width() > 0)
        file.window = window;
    const auto offsets = json["offsets"].get<std::vector<double>>();
    const bool described = std::ssize(json["frames"]) == file.layout.size[2];
    for (std::size_t i = 0; i < std::size_t(file.layout.size[2]); ++i) {
        DicomFrame frame = frameFrom(json["frames"][described ? i : 0]);
        frame.file = scan.files.size();
        frame.index = i;
        // An older multi-frame file places its first frame only. The rest follow in space or time.
        if (!described) {
            const double depth = !offsets.empty()       ? offsets[i] - offsets[0]
                                 : json["cine"] == true ? 0
                                                        : double(i) * frame.spacing.z;
            frame.position =
                frame.position.value_or(Vec3(0)) + glm::cross(frame.row, frame.column) * depth;
        }
        scan.frames.push_back(std::move(frame));
    }
    scan.files.push_back(std::move(file));
}

} // namespace

DicomScan scanDicom(const std::vector<Path>& paths, const Progress& progress) {
    DicomScan scan;
    std::optional<Isolated> library;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        try {
            if (!library)
                library.emplace("GDCM", [&](const Reporter& reporter) {
                    for (const Path& path : std::span(paths).subspan(i))
                        reporter.send(describeFile(path));
                });
            const Json json = library->receiveJson(progress.share(i, paths.size()));
            if (json.contains("failure"))
                scan.failures.push_back({paths[i], json["failure"], json.contains("harmless")});
            else
                addFile(scan, paths[i], json);
        } catch (const Error& error) {
            scan.failures.push_back({paths[i], error.what()});
            library.reset(); // It may have died, so a new one goes on from the next file.
        }
    }
    return scan;
}

} // namespace lucida
