#include "app/commands/command_line.h"

#include "app/commands/commands.h"
#include "app/commands/manual.h"
#include "core/base/text.h"
#include "core/deform/deformer.h"
#include "core/io/crowd/trajectory_files.h"
#include "core/io/raw_layout.h"
#include "core/io/reader.h"
#include "core/io/scattered/scattered_reader.h"
#include "core/scene/output_properties.h"
#include "core/scene/scene_properties.h"
#include "core/scene/slice_plane.h"
#include "core/volume/bcc_volume.h"
#include "render/output/poster.h"
#include "render/output/takes.h"
#include "samples/composed.h"
#include "samples/samples.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include <cmath>

namespace lucida {
namespace {

enum ExitStatus { Done = 0, BadInput = 1, BadUsage = 2 };

/// `read` takes the flag's text, and returns false if it is not a `shape`.
CLI::Option* addFlag(CLI::App& command, const std::string& name, const std::string& shape,
                     const std::string& help, const std::function<bool(const std::string&)>& read) {
    const auto take = [=](const std::string& text) {
        if (!read(text))
            throw UsageError(fmt::format("{} takes {}, not {}", name, shape, inQuotes(text)));
    };
    return command.add_option_function<std::string>(name, take, help)
        ->type_name(shape)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

auto into(std::optional<std::string>& target) {
    return [&](const std::string& text) { return !target.emplace(text).empty(); };
}

auto into(std::optional<double>& target) {
    return [&](const std::string& text) { return (target = parseNumber(text)).has_value(); };
}

auto into(std::optional<Vec3>& target) {
    return [&](const std::string& text) {
        const std::vector<double> n = parseNumbers(text).value_or(std::vector<double>());
        target = n.size() == 3 ? std::optional(Vec3(n[0], n[1], n[2])) : std::nullopt;
        return target.has_value();
    };
}

/// A whole number from 1 to `most`, or else 0.
int parseCount(std::string_view text, int most) {
    const double number = parseNumber(text).value_or(0);
    return number >= 1 && number <= most && number == std::round(number) ? int(number) : 0;
}

auto into(int& target) {
    return [&](const std::string& text) { return (target = parseCount(text, 1'000'000)) > 0; };
}

/// What is said of the files, before it is all known.
struct FileFlags {
    std::vector<std::string> names;
    RawLayout::Options raw;
    std::optional<std::string> character;
    std::map<std::string, std::string> scattered;
    bool bcc = false;

    std::vector<Source> sources() const {
        std::vector<Source> all;
        for (const std::string& name : names)
            if (Source& source = all.emplace_back(Source::parse(name));
                !raw.empty() && mayBeRaw(source))
                source.options = raw;
        for (Source& source : all) {
            if (hasSuffix(source.location, ".csv") || hasSuffix(source.location, ".tsv") ||
                hasSuffix(source.location, ".txt") || (all.size() == 1 && !source.isSample()))
                source.options.insert(scattered.begin(), scattered.end());
            if (bcc)
                source.options[latticeOption] = "bcc";
        }
        bool used = false;
        for (Source& source : all)
            if (character && holdsTrajectories(source)) {
                source = withCharacter(source, *character);
                used = true;
            }
        if (character && !used)
            throw UsageError("--character goes with a file of trajectories, and none is named");
        return all;
    }
};

void addFileFlags(CLI::App& command, FileFlags& files) {
    command
        .add_option("FILE", files.names,
                    "A data file or folder, a scene (.lucida), sample:NAME or lesson:NAME. "
                    "FILE:PART picks an "
                    "HDF5 dataset or a DICOM series")
        ->type_name("");
    addFlag(command, "--character", "FILE",
            "An animated model that the people of trajectories are drawn as",
            into(files.character));
    addFlag(command, "--lattice", "bcc", "Converts volumes to the body-centred cubic lattice",
            [&](const std::string& text) { return files.bcc = lowerCase(text) == "bcc"; });
    const auto addScattered = [&](const char* key, const char* shape, const char* help,
                                  std::size_t count) {
        addFlag(command, std::string("--") + key, shape, help,
                [&files, key, count](const std::string& text) {
                    return split(files.scattered[key] = text, ",").size() == count &&
                           (count == 4 || parseNumbers(text));
                })
            ->group("Scattered samples");
    };
    addScattered(scattered_option::columns, "X,Y,Z,VALUE",
                 "The columns of a table, by name or by number from 1", 4);
    addScattered(scattered_option::bounds, "LOW,HIGH",
                 "What the volume's values stay within (default: those of the samples)", 2);
    addScattered(scattered_option::grid, "N", "Voxels along its longest side (default 128)", 1);
    for (const RawLayout::Option& option : RawLayout::options())
        addFlag(command, std::string("--") + option.key, option.shape, option.help,
                [&](const std::string& text) {
                    RawLayout().set(option.key, files.raw[option.key] = text);
                    return true;
                })
            ->group("Raw data");
}

void addViewFlags(CLI::App& command, SceneOptions& input) {
    addFlag(command, "--stereo", "MODE", "anaglyph, side-by-side, squeezed or interlaced",
            [&](const std::string& text) {
                input.settings.push_back(output_property::stereo.key + "=" + text);
                return true;
            });
    addFlag(command, "--tf", "NAME|FILE[:NAME]", "A transfer-function preset or file",
            into(input.transfer));
    for (const bool keeps : {true, false}) {
        const char* const name = keeps ? "--keep" : "--hide";
        const auto addExamples = [&input, keeps, name](const std::vector<std::string>& all) {
            for (const std::string& text : all) {
                std::optional<Vec3> point;
                if (!into(point)(text))
                    throw UsageError(fmt::format("{} takes X,Y,Z, not {}", name, inQuotes(text)));
                input.examples.push_back(Example::at(*point, keeps));
            }
        };
        command
            .add_option_function<std::vector<std::string>>(
                name, addExamples,
                keeps ? "Keeps what is like the volume at this point" : "Hides what is like it")
            ->type_name("X,Y,Z")
            ->allow_extra_args(false);
    }
    const auto addDeformations = [&](const std::vector<std::string>& all) {
        for (const std::string& text : all) {
            const std::size_t colon = text.find(':');
            input.deformations.push_back(
                {std::get<std::string>(deform_property::kind.parse(text.substr(0, colon)))});
            if (colon != std::string::npos)
                input.deformations.back().amount =
                    std::get<double>(deform_property::amount.parse(text.substr(colon + 1)));
        }
    };
    command
        .add_option_function<std::vector<std::string>>(
            "--deform", addDeformations,
            "Adds a deformer that fills the data; several stack in their order")
        ->type_name("KIND[:AMOUNT]")
        ->allow_extra_args(false);
    const auto addPlanes = [&](const std::vector<std::string>& all) {
        for (const std::string& text : all) {
            const std::vector<double> n = parseNumbers(text).value_or(std::vector<double>());
            if (n.size() != 6 || Vec3(n[3], n[4], n[5]) == Vec3(0))
                throw UsageError("--clip takes a point and a normal as X,Y,Z,NX,NY,NZ, not " +
                                 inQuotes(text));
            input.clipPlanes.push_back({{n[0], n[1], n[2]}, {n[3], n[4], n[5]}});
        }
    };
    command
        .add_option_function<std::vector<std::string>>(
            "--clip", addPlanes, "Cuts away the side of a plane that its normal points to")
        ->type_name("X,Y,Z,NX,NY,NZ")
        ->allow_extra_args(false);
}

void addSceneFlags(CLI::App& command, SceneOptions& input) {
    addFlag(command, "--field", "NAME", "The field to use", into(input.field));
    addFlag(command, "--time", "T",
            "The moment to use. Volumes count steps from 0, and crowds seconds",
            [&](const std::string& text) {
                input.settings.push_back(scene_property::time.key + "=" + text);
                return parseNumber(text).has_value();
            });

    command
        .add_option_function<std::vector<std::string>>(
            "--set",
            [&](const auto& all) {
                input.settings.insert(input.settings.end(), all.begin(), all.end());
            },
            "Sets a property wherever it occurs; see lucida options")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
}

void addRenderFlags(CLI::App& command, SceneOptions& input, RenderOptions& options) {
    addFlag(command, "-o,--output", "OUT", "A .png, .jpg, .exr or .mp4; %04d numbers a sequence",
            into(options.output));
    addFlag(command, "--size", "WxH", "Pixels, up to 32000 a side (default 1024x768)",
            [&](const std::string& text) {
                const std::vector<std::string_view> sides = split(text, "xX");
                for (int i = 0; i < 2; ++i)
                    options.size[i] = sides.size() == 2 ? parseCount(sides[i], maxPosterSide) : 0;
                return options.size.x > 0 && options.size.y > 0;
            });
    addFlag(command, "--eye", "X,Y,Z", "Where the camera is; by default it frames the data",
            into(options.eye));
    addFlag(command, "--target", "X,Y,Z", "What it looks at", into(options.target));
    addFlag(command, "--up", "X,Y,Z", "Up in the picture (default: the axis that scene.up names)",
            into(options.up));
    CLI::Option* fov = addFlag(command, "--fov", "DEGREES", "Vertical field of view (default 30)",
                               into(options.fovDegrees));
    addFlag(command, "--ortho", "HEIGHT", "Parallel projection of this height in scene units",
            into(options.parallelHeight))
        ->excludes(fov);
    addFlag(command, "--background", "R,G,B|transparent", "sRGB from 0 to 1",
            [&](const std::string& text) {
                options.transparent = lowerCase(text) == "transparent";
                if (!options.transparent)
                    input.settings.push_back(scene_property::background.key + "=" + text);
                return options.transparent || parseNumbers(text).has_value();
            });
    addFlag(command, "--samples", "N",
            fmt::format("Progressive passes a frame (default {}, or {} through an SLR)",
                        restingPasses, restingLensPasses),
            [&](const std::string& text) { return into(options.samples.emplace())(text); });
    addFlag(command, "--camera", "NAME", "Looks through that camera of the scene",
            into(options.camera));
    addFlag(command, "--slice", "axial|coronal|sagittal", "Draws the slice through slice.crosshair",
            [&](const std::string& text) {
                return (options.slice = findSlicePlane(lowerCase(text))) != nullptr;
            });
    addFlag(command, "--orbit", "N", "N frames in one turn about the up axis", into(options.orbit));
    command.add_flag("--play", options.play,
                     "A frame for each time step, or the scene's seconds in real time");
    command.add_flag("--film", options.film, "Plays through the scene's steps, as keyframes");
    addFlag(command, "--step", "N", "That one of the scene's steps, from 1",
            [&](const std::string& text) { return into(options.step.emplace())(text); });
    addFlag(command, "--fps", "RATE", "Frames a second, from 0.1 to 240 (default 30)",
            [&](const std::string& text) {
                return Footage::rateRange.contains(options.rate = parseNumber(text).value_or(0));
            });
    command.add_flag("--resume", options.resumes,
                     "Keeps the frames that an earlier run has finished");
    addFlag(command, "--tile", "PIXELS",
            "Draws in tiles of at most this side, from 16, to save memory",
            [&](const std::string& text) {
                return (options.tileSide = parseCount(text, FrameRequest::maxSide)) >= 16;
            });
    addFlag(command, "--dpi", "N", "The resolution that a PNG or JPEG states for print",
            into(options.dotsPerInch));
    command.add_flag("--trust-snippets", options.trustsSnippets,
                     "Runs the GLSL snippets in scene files, which are otherwise left out");
    addFlag(command, "--stats", "FILE", "Writes the time of each frame as JSON",
            into(options.stats));
}

std::string footer() {
    std::vector<std::string> names = composedNames(false);
    for (const Sample& sample : samples())
        names.push_back(sample.name);

    return "With no command, Lucida opens its window. Several files make one scene.\nSamples: " +
           joined(names, ", ") + "\nLessons: " + joined(composedNames(true), ", ") +
           "\nExit status: 0 done, 1 an input cannot be used, 2 wrong usage.";
}

CommandOutline outlineOf(const CLI::App& command) {
    CommandOutline outline{command.get_name(), command.get_description()};
    for (const CLI::Option* option : command.get_options())
        if (!option->get_positional())
            outline.flags.push_back({option->get_name(false, true),
                                     option->get_expected_min() > 0 ? option->get_type_name() : "",
                                     option->get_description()});
    for (const CLI::App* each : command.get_subcommands(nullptr))
        outline.commands.push_back(outlineOf(*each));
    return outline;
}

int parseAndRun(int argc, char** argv) {
    SceneOptions input;
    FileFlags files;
    RenderOptions renderOptions;
    std::optional<Vec3> point;
    std::optional<Vec3> end;
    int count = 101;
    bool asJson = false;
    std::optional<std::string> wall;

    CLI::App app("Lucida, a visualization workstation.", "lucida");
    app.set_version_flag("--version", "lucida " LUCIDA_VERSION);
    app.get_formatter()->column_width(34);
    app.require_subcommand(0, 1);
    CLI::App& render = *app.add_subcommand("render", "Draw a picture, with no display");
    CLI::App& info = *app.add_subcommand("info", "Tell what the data holds");
    CLI::App& probe =
        *app.add_subcommand("probe", "Print the field's value at a point, or \"outside\"");
    CLI::App& convert = *app.add_subcommand("convert", "Save a volume as NRRD");
    const CLI::App& options = *app.add_subcommand("options", "List every key for --set");
    const CLI::App& manual = *app.add_subcommand("manual", "Print the manual page, as roff");
    const CLI::App& completion =
        *app.add_subcommand("completion", "Print the completions for bash");
    addFlag(app, "--wall", "FILE",
            "Under mpirun, shows the active view on the screens that the file lists", into(wall));
    app.footer(footer());
    for (CLI::App* command : {&app, &render, &info, &probe, &convert}) {
        addFileFlags(*command, files);
        addSceneFlags(*command, input);
        if (command == &app || command == &render)
            addViewFlags(*command, input);
        command->get_option("FILE")->required(command != &app);
    }
    addRenderFlags(render, input, renderOptions);
    addFlag(convert, "-o,--output", "OUT.nrrd", "The file to write", [&](const std::string& text) {
        return hasSuffix(renderOptions.output.emplace(text), ".nrrd");
    })->required();
    info.add_flag("--json", asJson, "Print JSON");
    addFlag(probe, "--at", "X,Y,Z", "The point, in scene units", into(point))->required();
    CLI::Option* to =
        addFlag(probe, "--to", "X,Y,Z",
                "Prints CSV of the values along the line from there to here", into(end));
    addFlag(probe, "--points", "N", fmt::format("On that line, from 2 (default {})", count),
            [&](const std::string& text) { return into(count)(text) && count > 1; })
        ->needs(to);

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    input.checkSettings();
    input.files = files.sources();

    if (render)
        input.aspect = double(renderOptions.size.x) / renderOptions.size.y;

    if (render)
        runRender(input, renderOptions);
    else if (info)
        runInfo(input, asJson);
    else if (probe && end)
        runLineProbe(input, *point, *end, count);
    else if (probe)
        runProbe(input, *point);
    else if (convert)
        runConvert(input, *renderOptions.output);
    else if (options)
        runOptions();
    else if (manual)
        fmt::print("{}", manualPage(outlineOf(app)));
    else if (completion)
        fmt::print("{}", bashCompletion(outlineOf(app)));
    else
        return runWorkstation(input, wall);
    if (std::fflush(stdout) != 0)
        throw Error("standard output cannot be written");
    return Done;
}

} // namespace

int runCommandLine(int argc, char** argv) {
    try {
        return parseAndRun(argc, argv);
    } catch (const UsageError& error) {
        fmt::print(stderr, "lucida: {}\nFor help, run: lucida --help\n", error.what());
        return BadUsage;
    } catch (const std::bad_alloc&) {
        fmt::print(stderr, "lucida: there is not enough memory\n");
    } catch (const std::exception& error) {
        fmt::print(stderr, "lucida: {}\n", error.what());
    }
    return BadInput;
}

} // namespace lucida
