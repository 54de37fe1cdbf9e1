// What the window shows before anything is open: the ways to begin, and a gallery of samples.
#pragma once

#include <QScrollArea>

class QVBoxLayout;

namespace lucida {

class WelcomePage : public QScrollArea {
    Q_OBJECT

public:
    struct Card {
        QString location;
        QString title;
        QString description;
        QString thumbnail; ///< The path of an image.
    };

    /// Lessons are listed by their titles alone.
    WelcomePage(const std::vector<Card>& samples, const std::vector<Card>& lessons,
                const QString& formats);

    void setRecentFiles(const QStringList& paths);

Q_SIGNALS:
    void browseRequested();
    void folderRequested();
    void openRequested(const QString& location);

private:
    QWidget* makeLink(const QString& text, const QString& tip, const QString& location);

    QVBoxLayout* recent_;
};

} // namespace lucida
