#include "app/window/autosave.h"

#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QDateTime>
#include <QDir>
#include <QUuid>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

Path recoveryFolder() {
    return userDataFolder() / "recovery";
}

QString lockOf(const Path& copy) {
    return toQt(copy.string()) + ".lock";
}

void removeAll(const std::vector<Path>& paths) {
    std::error_code ignored;
    for (const Path& path : paths)
        std::filesystem::remove(path, ignored);
}

bool isOrphan(const Path& copy) {
    QLockFile lock(lockOf(copy));
    lock.setStaleLockTime(0); // Only a dead process gives a lock up, however old it is.
    return lock.tryLock();
}

/// What the user knew the scene as.
QString nameIn(const Path& copy) {
    try {
        const Json json = parseJson(readTextFile(copy));
        if (json.contains("autosaveOf"))
            return toQt(Path(asText(json["autosaveOf"], "autosaveOf")).stem().string());
        return toQt(asText(
            member(asList(member(member(json, "root"), "children"), "children").at(0), "name"),
            "name"));
    } catch (const std::exception&) {
        return "Untitled";
    }
}

} // namespace

Autosave::Autosave(const Shell& shell, FileCommands& files, MessageBar& offers)
    : shell_(shell), files_(files), offers_(offers),
      path_(recoveryFolder() /
            (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ".lucida")),
      lock_(lockOf(path_)), subscription_(shell.document().observe([this] {
          // Not restarted by later changes, or a long drag would never be saved.
          if (!shell_.document().modified())
              timer_.start(0);
          else if (!timer_.isActive())
              timer_.start(delayMilliseconds);
      })) {
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Autosave::write);
    offerNext();
}

Autosave::~Autosave() = default;

void Autosave::finish() {
    subscription_.reset();
    timer_.stop();
    writer_ = {};
    removeAll(recovered_);
    removeAll({path_});
}

void Autosave::write() {
    const bool modified = shell_.document().modified();
    if (writing_) {
        timer_.start(100);
        return;
    }
    if (!modified && !lock_.isLocked() && recovered_.empty())
        return;
    if (modified && !lock_.isLocked()) {
        QDir().mkpath(toQt(recoveryFolder().string()));
        lock_.tryLock();
    }
    Workspace workspace = shell_.area.capture();
    workspace.autosaveOf = files_.path().toStdString();
    writing_ = true;
    writer_ = std::jthread([this, modified, workspace, superseded = recovered_] {
        QString failure;
        try {
            modified ? saveWorkspace(path_, workspace) : removeAll({path_});
            removeAll(superseded);
        } catch (const std::exception& error) {
            failure = error.what();
        }
        QMetaObject::invokeMethod(
            this,
            [=, this] {
                writing_ = false;
                if (failure.isEmpty())
                    std::erase_if(recovered_, [&](const Path& path) {
                        return std::ranges::count(superseded, path) > 0;
                    });
                if (!modified)
                    lock_.unlock();
                if (!std::exchange(complained_, !failure.isEmpty()) && complained_)
                    shell_.messages.showError(
                        "Autosave has failed, so a crash would lose unsaved work. " + failure);
            },
            Qt::QueuedConnection);
    });
}

void Autosave::offerNext() {
    for (const QFileInfo& file : QDir(toQt(recoveryFolder().string()))
                                     .entryInfoList({"*.lucida"}, QDir::Files, QDir::Time)) {
        const Path copy = file.filePath().toStdString();
        if (copy == path_ || std::ranges::count(recovered_, copy) > 0 || !isOrphan(copy))
            continue;
        const auto recover = [=, this] {
            files_.recover(copy, [=, this] {
                recovered_.push_back(copy);
                write();
                offerNext();
            });
        };
        const auto discard = [=, this] {
            removeAll({copy});
            offerNext();
        };
        offers_.offer(QString("Lucida did not close normally. Unsaved work on “%1” was kept on %2.")
                          .arg(nameIn(copy), file.lastModified().toString("d MMMM 'at' HH:mm")),
                      {makeAction(this, "Recover", {}, {}, recover),
                       makeAction(this, "Discard", {}, {}, discard)});
        return;
    }
}

} // namespace lucida
