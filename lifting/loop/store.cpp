#include "lifting/loop/store.hpp"

#include <sqlite3.h>

#include <filesystem>

#include <gbmod/long_runs.hpp>

#include "lifting/loop/bytes.hpp"

namespace gbmod {
namespace detail {
namespace {

using namespace std::chrono_literals;

/// "gbmd".
constexpr std::int64_t application_id = 0x67626d64;
constexpr std::int64_t format_version = 1;
/// A commit waits for the disk, so images that take less than this share one.
constexpr auto commit_interval = 50ms;

std::string checksum_of(const std::string& task, std::uint64_t prime, std::string_view residues) {
    return digest_of(Packer().text(task).number(prime).text(digest_of(residues)).bytes);
}

}  // namespace

class ImageStore::Statement {
public:
    /// The values must outlive it.
    template <class... Values>
    Statement(const ImageStore& store, const char* sql, const Values&... values) {
        code_ = sqlite3_prepare_v2(store.database_.get(), sql, -1, &statement_, nullptr);
        [[maybe_unused]] int place = 0;
        (bind(++place, values), ...);
    }
    Statement(const Statement&) = delete;
    Statement& operator=(const Statement&) = delete;
    ~Statement() { sqlite3_finalize(statement_); }

    /// Says whether there is a row.
    bool step() {
        if (code_ == SQLITE_OK || code_ == SQLITE_ROW) {
            code_ = sqlite3_step(statement_);
        }
        return code_ == SQLITE_ROW;
    }
    bool run() { return !step() && code_ == SQLITE_DONE; }
    [[nodiscard]] int code() const { return code_; }

    std::int64_t number(int column) { return sqlite3_column_int64(statement_, column); }
    std::string_view bytes(int column) {
        const auto* const data = static_cast<const char*>(sqlite3_column_blob(statement_, column));
        return {data, static_cast<std::size_t>(sqlite3_column_bytes(statement_, column))};
    }

private:
    void bind(int place, std::uint64_t value) {
        sqlite3_bind_int64(statement_, place, static_cast<std::int64_t>(value));
    }
    void bind(int place, const std::string& value) {
        if (code_ == SQLITE_OK) {
            code_ =
                sqlite3_bind_blob64(statement_, place, value.data(), value.size(), SQLITE_STATIC);
        }
    }

    sqlite3_stmt* statement_ = nullptr;
    int code_;
};

ImageStore::ImageStore(const std::string& path, std::string_view problem)
    : path_(path), database_(nullptr, sqlite3_close) {
    // SQLite gives some names, such as ":memory:", a meaning.
    const std::string name = path.starts_with('/') ? path : "./" + path;
    sqlite3* opened = nullptr;
    const int code = sqlite3_open(name.c_str(), &opened);
    database_.reset(opened);
    if (code != SQLITE_OK) {
        fail();
    }
    sqlite3_busy_timeout(opened, 10'000);
    const std::string digest = digest_of(problem);
    // The first read rolls back what a killed run left unfinished, which can be the creation.
    Statement(*this, "PRAGMA schema_version").step();
    if (std::error_code ignored; std::filesystem::file_size(name, ignored) != 0) {
        check_identity(digest);
        return;
    }
    execute(("BEGIN IMMEDIATE; PRAGMA application_id = " + std::to_string(application_id) +
             "; PRAGMA user_version = " + std::to_string(format_version) +
             "; CREATE TABLE problem (digest BLOB NOT NULL)"
             "; CREATE TABLE images (task BLOB, prime INTEGER, checksum BLOB, residues BLOB, "
             "UNIQUE (task, prime))")
                .c_str());
    if (!Statement(*this, "INSERT INTO problem VALUES (?)", digest).run()) {
        fail();
    }
    execute("COMMIT");
}

ImageStore::~ImageStore() {
    Statement(*this, "COMMIT").run();
}

void ImageStore::check_identity(const std::string& problem) {
    Statement marks(*this, "SELECT * FROM pragma_application_id, pragma_user_version");
    if (!marks.step() && marks.code() == SQLITE_BUSY) {
        fail();
    }
    if (marks.code() != SQLITE_ROW || marks.number(0) != application_id) {
        throw InputError(path_ + " is not a checkpoint of gbmod, or is damaged beyond use");
    }
    if (marks.number(1) != format_version) {
        throw InputError(path_ + " is a checkpoint of format " + std::to_string(marks.number(1)) +
                         ", which needs a later release of gbmod");
    }
    Statement stored(*this, "SELECT digest FROM problem");
    if (!stored.step() || stored.bytes(0) != problem) {
        throw InputError(path_ + " is the checkpoint of another problem; name a new file");
    }
}

std::vector<std::uint64_t> ImageStore::primes(const std::string& task) {
    const std::lock_guard lock(mutex_);
    std::vector<std::uint64_t> list;
    for (Statement rows(*this, "SELECT prime FROM images WHERE task = ?", task); rows.step();) {
        list.push_back(static_cast<std::uint64_t>(rows.number(0)));
    }
    return list;
}

std::optional<Image> ImageStore::load(const std::string& task, std::uint64_t prime,
                                      std::shared_ptr<const Layout> layout) {
    const std::lock_guard lock(mutex_);
    if (Statement row(*this, "SELECT checksum, residues FROM images WHERE task = ? AND prime = ?",
                      task, prime);
        row.step() && row.bytes(0) == checksum_of(task, prime, row.bytes(1))) {
        return image_from(row.bytes(1), prime, std::move(layout));
    }
    // If its pages are damaged too it stays, and is passed over again.
    commit();
    Statement(*this, "DELETE FROM images WHERE task = ? AND prime = ?", task, prime).run();
    return std::nullopt;
}

void ImageStore::save(const std::string& task, const Image& image,
                      std::chrono::duration<double> took) {
    const std::string residues = residue_bytes(image);
    const std::string checksum = checksum_of(task, image.prime, residues);
    const std::lock_guard lock(mutex_);
    if (!begun_) {
        execute("BEGIN IMMEDIATE");
        begun_ = std::chrono::steady_clock::now();
    }
    if (!Statement(*this, "INSERT OR IGNORE INTO images VALUES (?, ?, ?, ?)", task, image.prime,
                   checksum, residues)
             .run()) {
        begun_ = sqlite3_get_autocommit(database_.get()) != 0 ? std::nullopt : begun_;
        fail();
    }
    commit(commit_interval - took);
}

void ImageStore::commit(std::chrono::duration<double> waited) {
    const std::lock_guard lock(mutex_);
    if (begun_ && std::chrono::steady_clock::now() - *begun_ >= waited) {
        begun_.reset();
        execute("COMMIT");
    }
}

void ImageStore::forget(const std::string& task) {
    const std::lock_guard lock(mutex_);
    commit();
    Statement(*this, "DELETE FROM images WHERE task = ?", task).run();
}

void ImageStore::execute(const char* sql) {
    if (sqlite3_exec(database_.get(), sql, nullptr, nullptr, nullptr) != SQLITE_OK) {
        fail();
    }
}

void ImageStore::fail() const {
    throw Error("cannot write the checkpoint " + path_ + ": " + sqlite3_errmsg(database_.get()));
}

}  // namespace detail

Checkpoint::Checkpoint(const std::string& path, std::string_view problem)
    : store_(std::make_unique<detail::ImageStore>(path, problem)) {}

Checkpoint::~Checkpoint() = default;

}  // namespace gbmod
