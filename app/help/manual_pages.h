// The manual's content: README.md and docs/, which the build embeds, turned into HTML.
#pragma once

#include <QStringList>

#include <vector>

namespace dai::app {

/// A place in the manual, or a file of the project that a link leads to.
struct ManualPlace {
    QString path;  ///< From the project's root.
    QString anchor = {};

    bool operator==(const ManualPlace&) const = default;
};

struct ManualSection {
    int level = 1;
    QString title;
    QString anchor;          ///< The one that GitHub gives the heading.
    QString text;            ///< Without markup, up to the next heading.
    QStringList terms = {};  ///< What the rows of its tables explain.
};

/// A fenced block of BASIC or assembly.
struct ManualListing {
    QString name;  ///< The file that its first line names, or else one made up.
    QString source;
};

struct ManualPage {
    /// From Markdown, or from a `.tsv` table.
    ManualPage(QString pathFromRoot, const QString& source);

    [[nodiscard]] QString title() const { return sections.front().title; }
    [[nodiscard]] bool isReference() const { return path.startsWith("docs/reference/"); }
    /// Where a link on this page leads.
    [[nodiscard]] ManualPlace resolve(const QString& link) const;

    QString path;
    QString html;
    std::vector<ManualSection> sections;  ///< Never empty.
    std::vector<ManualListing> listings;  ///< The link "listing:N" stands beside each.
    QStringList links;                    ///< The relative ones, images included, as written.
};

struct ManualMatch {
    const ManualPage* page;
    std::vector<const ManualSection*> sections = {};
    qsizetype score = 0;
};

class Manual {
public:
    /// The resource folder that stands for the project's root.
    static constexpr const char* root = ":/manual/";
    static constexpr const char* tutorial = "docs/tutorial.md";

    Manual();

    /// In the order for reading.
    [[nodiscard]] const std::vector<ManualPage>& pages() const { return pages_; }
    /// Null if there is none.
    [[nodiscard]] const ManualPage* page(const QString& path) const;
    /// The sections that hold all the words, in any letter case, with the best first.
    [[nodiscard]] std::vector<ManualMatch> search(const QStringList& words) const;

private:
    std::vector<ManualPage> pages_;
};

}  // namespace dai::app
