#include "app/help/manual_pages.h"

#include "editor/highlighter.h"

#include <QCoreApplication>
#include <QDir>
#include <QDirIterator>
#include <QRegularExpression>
#include <QUrl>

#include <md4c-html.h>

#include <functional>

namespace dai::app {
namespace {

using Match = QRegularExpressionMatch;

QRegularExpression htmlPattern(const char* pattern) {
    return QRegularExpression(pattern, QRegularExpression::DotMatchesEverythingOption);
}

QString rewritten(const QString& html, const QRegularExpression& pattern,
                  const std::function<QString(const Match&)>& replacement) {
    QString result;
    qsizetype done = 0;
    for (const Match& match : pattern.globalMatch(html)) {
        result += html.mid(done, match.capturedStart() - done) + replacement(match);
        done = match.capturedEnd();
    }
    return result + html.mid(done);
}

QString withoutMarkup(QString html) {
    static const auto tag = htmlPattern("<[^>]*>");
    return html.remove(tag)
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
}

QString htmlOfMarkdown(const QString& markdown) {
    const QByteArray source = markdown.toUtf8();
    QByteArray html;
    const auto append = [](const MD_CHAR* text, MD_SIZE size, void* output) {
        static_cast<QByteArray*>(output)->append(text, size);
    };
    md_html(source.data(), static_cast<MD_SIZE>(source.size()), append, &html,
            MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH | MD_FLAG_NOHTML, 0);
    // In a table `\|` is a bar, even in code.
    static const auto cell = htmlPattern("<td.*?</td>");
    return rewritten(QString::fromUtf8(html), cell,
                     [](const Match& match) { return match.captured().replace("\\|", "|"); });
}

/// The last column is prose, which gets a row of its own below the others.
QString htmlOfTable(const QString& path, const QString& table) {
    QString title = QFileInfo(path).baseName().replace('-', ' ');
    title.front() = title.front().toUpper();
    QString html = "<h1>" + title + "</h1>\n<table>";
    QString cell = "<th%1>%2 </th>";
    for (const QString& row : table.toHtmlEscaped().split('\n', Qt::SkipEmptyParts)) {
        const QStringList texts = row.split('\t');
        html += "<tr>" + cell.arg(" rowspan=2", texts.first());
        for (const QString& text : texts.mid(1, texts.size() - 2))
            html += cell.arg("", text);
        html += "</tr><tr>" + cell.arg(QString(" colspan=%1").arg(texts.size() - 2), texts.last()) +
                "</tr>\n";
        cell = "<td%1>%2 </td>";
    }
    return html + "</table>";
}

QString anchorFor(const QString& title, const std::vector<ManualSection>& earlier) {
    static const QRegularExpression punctuation(R"([^\w\- ])",
                                                QRegularExpression::UseUnicodePropertiesOption);
    const QString plain = title.toLower().remove(punctuation).replace(' ', '-');
    QString anchor = plain;
    for (int n = 1; std::ranges::count(earlier, anchor, &ManualSection::anchor) > 0; ++n)
        anchor = QString("%1-%2").arg(plain).arg(n);
    return anchor;
}

/// The first word of each row of the tables.
QStringList termsIn(const QString& html) {
    static const auto firstCell = htmlPattern(R"(<tr>\s*<td[^>]*>(?:<[^>]*>)*([^\s<(]+))");
    QStringList terms;
    for (const Match& match : firstCell.globalMatch(html))
        terms.append(match.captured(1));
    return terms;
}

/// Also gives each heading its anchor.
void findSections(ManualPage& page) {
    static const auto section = htmlPattern(R"(<h(\d)>(.*?)</h\d>(.*?)(?=<h\d>|\z))");
    page.html = rewritten(page.html, section, [&page](const Match& match) {
        const QString title = withoutMarkup(match.captured(2));
        const QString anchor = anchorFor(title, page.sections);
        page.sections.push_back({match.captured(1).toInt(), title, anchor,
                                 withoutMarkup(match.captured(3)).simplified(),
                                 termsIn(match.captured(3))});
        return QString(R"(<h%1><a name="%2"></a>%3</h%1>%4)")
            .arg(match.captured(1), anchor, match.captured(2), match.captured(3));
    });
    if (page.sections.empty())
        page.sections.push_back({1, page.path, {}, withoutMarkup(page.html)});
}

/// Each token has the class `styleN`, after its editor::Style.
QString highlighted(const QString& source, editor::Language language) {
    QStringList lines;
    for (const QString& row : source.split('\n')) {
        const std::string line = row.toStdString();
        const auto part = [&line](std::size_t from, std::size_t to) {
            return QString::fromStdString(line.substr(from, to - from)).toHtmlEscaped();
        };
        QString html;
        std::size_t done = 0;
        for (const editor::Token& token : editor::tokenize(line, {language})) {
            html += part(done, token.begin);
            done = token.end();
            html += QString(R"(<span class="style%1">%2</span>)")
                        .arg(static_cast<int>(editor::styleOf(token.role)))
                        .arg(part(token.begin, done));
        }
        lines.append(html + part(done, line.size()));
    }
    return lines.join('\n');
}

/// Also frames each block of code: Qt gives padding to table cells only.
void findListings(ManualPage& page) {
    static const auto block =
        htmlPattern(R"re(<pre><code(?: class="language-(\w+)")?>(.*?)\n?</code></pre>)re");
    static const QRegularExpression fileName(R"(\A(?:;|REM) ([\w-]+\.(?:asm|bas))\b)");
    page.html = rewritten(page.html, block, [&page](const Match& match) {
        QString code = match.captured(2);
        QString link;
        if (const QString language = match.captured(1); language == "basic" || language == "asm") {
            link = QString(R"(<td class="code" align="right"><a href="listing:%1">%2</a></td>)")
                       .arg(page.listings.size())
                       .arg(QCoreApplication::translate("Manual", "Open"));
            const QString source = withoutMarkup(code);
            code = highlighted(source, language == "asm" ? editor::Language::assembly
                                                         : editor::Language::basic);
            const QString name = fileName.match(source).captured(1);
            const QString madeUp = QFileInfo(page.path).baseName() + '.' + language.left(3);
            page.listings.push_back({name.isEmpty() ? madeUp : name, source + '\n'});
        }
        return R"(<table class="code" width="100%"><tr><td class="code"><pre>)" + code +
               "</pre></td>" + link + "</tr></table>";
    });
}

/// Pages come as in the table that ends the README, with the reference last.
void sortForReading(std::vector<ManualPage>& pages) {
    const auto readme = std::ranges::find(pages, "README.md", &ManualPage::path);
    QStringList order{"README.md", Manual::tutorial};
    for (const QString& link : readme == pages.end() ? QStringList() : readme->links)
        order.append(readme->resolve(link).path);
    std::ranges::sort(pages, {}, [&order](const ManualPage& page) {
        return std::tuple(page.isReference(), !order.contains(page.path),
                          order.lastIndexOf(page.path), page.title());
    });
}

}  // namespace

ManualPage::ManualPage(QString pathFromRoot, const QString& source)
    : path(std::move(pathFromRoot)),
      html(path.endsWith(".tsv") ? htmlOfTable(path, source) : htmlOfMarkdown(source)) {
    static const auto link = htmlPattern(R"re(<(?:a href|img src)="([^"]*)")re");
    for (const Match& match : link.globalMatch(html)) {
        if (QUrl(match.captured(1)).isRelative())
            links.append(match.captured(1));
    }
    html.replace("<p><img", R"(<p class="picture"><img)");
    findSections(*this);
    findListings(*this);
}

ManualPlace ManualPage::resolve(const QString& link) const {
    const QUrl url(link);
    if (url.path().isEmpty())
        return {path, url.fragment()};
    return {QDir::cleanPath(QFileInfo(path).path() + '/' + url.path()), url.fragment()};
}

Manual::Manual() {
    QDirIterator files(root, {"*.md", "*.tsv"}, QDir::Files, QDirIterator::Subdirectories);
    while (files.hasNext()) {
        QFile file(files.next());
        if (file.open(QIODevice::ReadOnly | QIODevice::Text))
            pages_.emplace_back(QDir(root).relativeFilePath(file.fileName()), file.readAll());
    }
    sortForReading(pages_);
}

const ManualPage* Manual::page(const QString& path) const {
    const auto found = std::ranges::find(pages_, path, &ManualPage::path);
    return found == pages_.end() ? nullptr : &*found;
}

std::vector<ManualMatch> Manual::search(const QStringList& words) const {
    const auto holdsAll = [&words](const QString& text) {
        return std::ranges::all_of(words, [&text](const QString& word) {
            return text.contains(word, Qt::CaseInsensitive);
        });
    };
    const auto scoreOf = [&holdsAll, phrase = words.join(' ')](const ManualSection& section) {
        constexpr qsizetype forTitle = 1000;
        constexpr qsizetype forTerm = 800;
        return (holdsAll(section.title) ? forTitle : 0) +
               (section.terms.contains(phrase, Qt::CaseInsensitive) ? forTerm : 0) +
               section.text.count(phrase, Qt::CaseInsensitive);
    };
    std::vector<ManualMatch> matches;
    for (const ManualPage& page : pages_) {
        ManualMatch match{&page};
        for (const ManualSection& section : page.sections) {
            if (holdsAll(section.title + ' ' + section.text))
                match.sections.push_back(&section);
        }
        if (match.sections.empty())
            continue;
        std::ranges::sort(match.sections, {}, [&scoreOf](const ManualSection* section) {
            return std::pair(-scoreOf(*section), section);
        });
        // A guide's answer comes before the reference's detail and the tutorial's passing mention.
        const bool isGuide = !page.isReference() && page.path != tutorial;
        match.score = scoreOf(*match.sections.front()) * (isGuide ? 2 : 1);
        matches.push_back(std::move(match));
    }
    std::ranges::sort(matches, {},
                      [](const ManualMatch& match) { return std::pair(-match.score, match.page); });
    return matches;
}

}  // namespace dai::app
