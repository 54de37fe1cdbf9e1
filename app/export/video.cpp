#include "app/export/video.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "widgets/common/convert.h"

#include <QProcess>
#include <QStandardPaths>

namespace lucida {
namespace {

constexpr const char* framePattern = "%06d.png";
constexpr const char* description = "film.txt";
constexpr const char* unfinished = "video.part";

QString findFfmpeg() {
    return QStandardPaths::findExecutable("ffmpeg");
}

/// It runs in the folder of the frames, so no name of the user's is among them.
QStringList argumentsFor(int count, double rate) {
    // H.264 in 4:2:0, which every player takes, needs even sides.
    const char* const filters =
        "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p";
    return {"-nostdin",      "-y",         "-loglevel",
            "error",         "-xerror",    "-progress",
            "pipe:1",        "-framerate", QString::number(rate),
            "-start_number", "0",          "-i",
            framePattern,    "-frames:v",  QString::number(count),
            "-vf",           filters,      "-c:v",
            "libx264",       "-crf",       "16",
            "-colorspace",   "bt709",      "-color_primaries",
            "bt709",         "-color_trc", "iec61966-2-1",
            "-movflags",     "+faststart", "-f",
            "mp4",           unfinished};
}

/// Returns what it complained of if it failed.
std::optional<std::string> runFfmpeg(const Path& folder, int count, double rate,
                                     const Progress& progress) {
    QProcess ffmpeg;
    ffmpeg.setWorkingDirectory(toQt(folder.string()));
    ffmpeg.start(findFfmpeg(), argumentsFor(count, rate));
    double done = 0;
    while (!ffmpeg.waitForFinished(50) && ffmpeg.state() != QProcess::NotRunning) {
        while (ffmpeg.canReadLine())
            if (const QByteArray line = ffmpeg.readLine(); line.startsWith("frame="))
                done = line.mid(6).trimmed().toDouble() / count;
        if (!progress.proceed(done)) {
            ffmpeg.kill();
            ffmpeg.waitForFinished();
            throw Cancelled();
        }
    }
    if (ffmpeg.error() != QProcess::FailedToStart && ffmpeg.exitStatus() == QProcess::NormalExit &&
        ffmpeg.exitCode() == 0)
        return std::nullopt;
    const QString said =
        QString::fromUtf8(ffmpeg.readAllStandardError()).trimmed().section('\n', 0, 0);
    return said.isEmpty() ? "it gave no reason" : said.left(200).toStdString();
}

} // namespace

bool isVideo(const Path& path) {
    return hasSuffix(path, ".mp4");
}

bool canEncodeVideo() {
    return !findFfmpeg().isEmpty();
}

Path VideoFrames::pathOf(int frame) const {
    return folder_ / *numberedName(framePattern, frame);
}

void VideoFrames::prepare() const {
    if (!canEncodeVideo())
        throw FileError(
            video_.string(),
            "an MP4 needs ffmpeg, which is not installed; a sequence of pictures does not");
    std::error_code failure;
    if (create_directory(folder_, failure); failure)
        throw FileError(video_.string(), "cannot be written: " + lowerCase(failure.message()));
}

bool VideoFrames::areOf(const std::string& film) const {
    try {
        return readFileStart(folder_ / description, film.size() + 1) == film;
    } catch (const Error&) {
        return false;
    }
}

void VideoFrames::beginAnew(const std::string& film) const {
    discard();
    writeFileAtomically(folder_ / description, film);
}

void VideoFrames::discard() const {
    std::error_code failure;
    remove(folder_ / description, failure);
    for (const Path& file : std::filesystem::directory_iterator(folder_, failure))
        if (const std::string stem = file.stem();
            file.extension() == ".png" && stem.size() == 6 &&
            stem.find_first_not_of("0123456789") == std::string::npos)
            remove(file, failure);
}

void VideoFrames::encode(int count, double rate, const Progress& progress) const {
    const std::string kept = ". Its frames are kept in " + folder_.string();
    if (const std::optional<std::string> complaint = runFfmpeg(folder_, count, rate, progress))
        throw FileError(video_.string(), "ffmpeg failed: " + *complaint + kept);
    std::error_code failure;
    if (rename(folder_ / unfinished, video_, failure); failure)
        throw FileError(video_.string(),
                        "cannot be written: " + lowerCase(failure.message()) + kept);
    discard();
    remove(folder_, failure);
}

} // namespace lucida
