#include "lifting/checkpoint/store.hpp"

#include <filesystem>
#include <utility>

#include <gbmod/long_runs.hpp>

#include "lifting/checkpoint/salvage.hpp"
#include "lifting/checkpoint/statement.hpp"
#include "lifting/stages/bytes.hpp"

namespace gbmod {
namespace detail {
namespace {

using namespace std::chrono_literals;

/// "gbmd".
constexpr std::int64_t application_id = 0x67626d64;
constexpr std::int64_t format_version = 1;
/// A commit waits for the disk, so images that take less than this share one.
constexpr auto commit_interval = 50ms;

/// After a failure. A try can wait half a second for a lock.
constexpr auto retry_interval = 5s;
constexpr std::size_t most_waiting_bytes = 1U << 28U;

bool is_damage(int code) {
    return code == SQLITE_CORRUPT || code == SQLITE_NOTADB || code == SQLITE_ERROR;
}

std::string unused_name(const std::string& stem) {
    std::string name = stem;
    for (int number = 2; std::filesystem::exists(std::filesystem::symlink_status(name)); ++number) {
        name = stem + '-' + std::to_string(number);
    }
    return name;
}

std::string checksum_of(const std::string& task, std::uint64_t prime, std::string_view residues) {
    return digest_of(Packer().text(task).number(prime).text(digest_of(residues)).bytes);
}

}  // namespace

ImageStore::ImageStore(const std::string& path, std::string_view problem, NoteHandler note)
    : path_(path),
      name_(path.starts_with('/') ? path : "./" + path),
      problem_(digest_of(problem)),
      note_(std::move(note)),
      database_(nullptr, sqlite3_close) {
    if (!open(name_)) {
        throw Error("cannot write the checkpoint " + path_ + ": " +
                    sqlite3_errmsg(database_.get()));
    }
    sqlite3_busy_timeout(database_.get(), 3000);
    const Condition condition = examine();
    if (condition == Condition::unreadable) {
        this->note(std::string("cannot be used, so the run goes on without it: ") +
                   sqlite3_errmsg(database_.get()));
        database_.reset();
    } else if (condition == Condition::sound) {
        sqlite3_busy_timeout(database_.get(), 500);
    } else if (read_damaged([](const Row& /*row*/) {}) || condition == Condition::damaged) {
        salvage();
    } else {
        throw InputError(path_ + " is not a checkpoint of gbmod, or is damaged beyond use");
    }
}

ImageStore::~ImageStore() {
    try {
        next_try_ = next_try_ ? std::optional(Clock::now()) : std::nullopt;
        commit();
    } catch (const std::exception&) {
        // Only images that can be computed again are lost.
    }
}

bool ImageStore::open(const std::string& name) {
    sqlite3* opened = nullptr;
    const int code = sqlite3_open(name.c_str(), &opened);
    database_.reset(opened);
    sqlite3_busy_timeout(opened, 500);
    return code == SQLITE_OK;
}

bool ImageStore::create() {
    return execute(
               ("BEGIN EXCLUSIVE; PRAGMA application_id = " + std::to_string(application_id) +
                "; PRAGMA user_version = " + std::to_string(format_version) +
                "; CREATE TABLE problem (digest BLOB NOT NULL)"
                "; CREATE TABLE interpolates (unused)"
                "; CREATE TABLE images (task BLOB, prime INTEGER, checksum BLOB, residues BLOB, "
                "UNIQUE (task, prime))")
                   .c_str()) &&
           Statement(database_.get(), "INSERT INTO problem VALUES (?)", problem_).run() &&
           execute("COMMIT");
}

bool ImageStore::insert(const Row& row) {
    return Statement(database_.get(), "INSERT OR IGNORE INTO images VALUES (?, ?, ?, ?)", row.task,
                     row.prime, row.checksum, row.residues)
        .run();
}

bool ImageStore::execute(const char* sql) {
    return sqlite3_exec(database_.get(), sql, nullptr, nullptr, nullptr) == SQLITE_OK;
}

ImageStore::Condition ImageStore::examine() {
    // The first read rolls back what a killed run left unfinished, which can be the creation.
    Statement marks(database_.get(), "SELECT * FROM pragma_application_id, pragma_user_version");
    if (!marks.step() && !is_damage(marks.code())) {
        return Condition::unreadable;
    }
    if (std::error_code ignored; std::filesystem::file_size(name_, ignored) == 0) {
        marks.run();
        return create() ? Condition::sound : Condition::unreadable;
    }
    if (marks.code() != SQLITE_ROW || marks.number(0) != application_id) {
        return Condition::unrecognised;
    }
    if (marks.number(1) != format_version) {
        throw InputError(path_ + " is a checkpoint of format " + std::to_string(marks.number(1)) +
                         ", which needs a later release of gbmod");
    }
    Statement stored(database_.get(), "SELECT digest FROM problem");
    if (!stored.step()) {
        return Condition::damaged;
    }
    refuse_if_another(stored.bytes(0));
    Statement check(database_.get(), "PRAGMA integrity_check(1)");
    const bool whole =
        stored.bytes(0) == problem_ && check.step() && check.bytes(0) == "ok" &&
        Statement(database_.get(), "SELECT task, prime, checksum, residues FROM images LIMIT 0")
            .run();
    return whole ? Condition::sound : Condition::damaged;
}

// Two digests agree in four bytes once in a million, so that is damage, as are repeated bytes.
void ImageStore::refuse_if_another(std::string_view digest) const {
    if (digest.size() == problem_.size() &&
        std::transform_reduce(digest.begin(), digest.end(), problem_.begin(), 0, std::plus<>(),
                              std::equal_to<>()) < 4 &&
        std::ranges::count(digest, digest[0]) < 8) {
        throw InputError(path_ + " is the checkpoint of another problem; name a new file");
    }
}

bool ImageStore::read_damaged(const std::function<void(const Row&)>& keep) const {
    bool found = false;
    std::string other;
    for_each_record(name_, [&](Record& record) {
        const auto blob = [&](std::size_t i) {
            auto* const bytes = std::get_if<std::string>(&record[i]);
            return bytes != nullptr ? std::move(*bytes) : std::string();
        };
        if (record.size() == 1 && !found) {
            other = blob(0);
            found = other == problem_;
        } else if (record.size() == 4 && std::holds_alternative<std::uint64_t>(record[1])) {
            const Row row{blob(0), std::get<std::uint64_t>(record[1]), blob(2), blob(3)};
            if (row.checksum == checksum_of(row.task, row.prime, row.residues)) {
                found = true;
                keep(row);
            }
        }
    });
    if (found) {
        refuse_if_another(other);
    }
    return found;
}

void ImageStore::salvage() {
    namespace fs = std::filesystem;
    std::size_t count = 0;
    const auto copy_to = [&](const std::string& name) {
        count = 0;
        bool copied = open(name) && create() && execute("BEGIN");
        read_damaged([&](const Row& row) { count += (copied = copied && insert(row)) ? 1 : 0; });
        return copied && execute("COMMIT");
    };
    std::error_code failure;
    const std::string real = fs::canonical(name_, failure);
    const std::string fresh = unused_name(real + ".new");
    const std::string kept = unused_name(real + ".damaged");
    const bool copied = !failure && copy_to(fresh);
    database_.reset();
    if (copied && rename(real.c_str(), kept.c_str()) == 0 &&
        rename(fresh.c_str(), real.c_str()) == 0) {
        open(name_);
        note("was damaged; " + std::to_string(count) +
             " images are salvaged, and the file as it was is now " + kept);
        return;
    }
    fs::remove(fresh, failure);
    // Without a name, SQLite makes a temporary file.
    if (!copy_to("")) {
        count = 0;
        database_.reset();
    }
    note("is damaged and cannot be replaced; " + std::to_string(count) +
         " images are salvaged for this run, and no more are kept");
}

bool ImageStore::predates_interpolation() {
    const std::lock_guard lock(mutex_);
    return database_ &&
           Statement(database_.get(),
                     "SELECT 1 FROM images WHERE NOT EXISTS "
                     "(SELECT 1 FROM sqlite_master WHERE name = 'interpolates') LIMIT 1")
               .step();
}

std::vector<std::uint64_t> ImageStore::primes(const std::string& task) {
    const std::lock_guard lock(mutex_);
    commit();
    std::vector<std::uint64_t> list;
    if (database_) {
        for (Statement rows(database_.get(), "SELECT prime FROM images WHERE task = ?", task);
             rows.step();) {
            list.push_back(static_cast<std::uint64_t>(rows.number(0)));
        }
    }
    return list;
}

std::optional<std::string> ImageStore::load_bytes(const std::string& task, std::uint64_t number) {
    const std::lock_guard lock(mutex_);
    if (!database_) {
        return std::nullopt;
    }
    {
        Statement row(database_.get(),
                      "SELECT checksum, residues FROM images WHERE task = ? AND prime = ?", task,
                      number);
        if (!row.step()) {
            return std::nullopt;
        }
        if (row.bytes(0) == checksum_of(task, number, row.bytes(1))) {
            return std::string(row.bytes(1));
        }
    }
    Statement(database_.get(), "DELETE FROM images WHERE task = ? AND prime = ?", task, number)
        .run();
    return std::nullopt;
}

std::optional<Image> ImageStore::load(const std::string& task, std::uint64_t prime,
                                      std::shared_ptr<const Layout> layout) {
    const std::optional<std::string> bytes = load_bytes(task, prime);
    return bytes ? image_from(*bytes, prime, std::move(layout)) : std::nullopt;
}

void ImageStore::save(const std::string& task, const Image& image,
                      std::chrono::duration<double> took) {
    save_bytes(task, image.prime, residue_bytes(image), took);
}

void ImageStore::save_bytes(const std::string& task, std::uint64_t number, std::string bytes,
                            std::chrono::duration<double> took) {
    Row row{task, number, {}, std::move(bytes)};
    row.checksum = checksum_of(task, number, row.residues);
    const std::lock_guard lock(mutex_);
    if (database_ && (!next_try_ || waiting_bytes_ < most_waiting_bytes)) {
        waiting_since_ = waiting_.empty() ? Clock::now() : waiting_since_;
        waiting_bytes_ += row.residues.size();
        waiting_.push_back(std::move(row));
    }
    commit(commit_interval - took);
}

void ImageStore::commit(std::chrono::duration<double> waited) {
    const std::lock_guard lock(mutex_);
    if (waiting_.empty() || Clock::now() - waiting_since_ < waited ||
        (next_try_ && Clock::now() < *next_try_)) {
        return;
    }
    if (execute("BEGIN EXCLUSIVE") &&
        std::ranges::all_of(waiting_, [&](const Row& row) { return insert(row); }) &&
        execute("COMMIT")) {
        waiting_.clear();
        waiting_bytes_ = 0;
        if (std::exchange(next_try_, std::nullopt)) {
            note("is being written again");
        }
        return;
    }
    const std::string cause = sqlite3_errmsg(database_.get());
    execute("ROLLBACK");
    if (!std::exchange(next_try_, Clock::now() + retry_interval)) {
        note("cannot be written, and the run goes on: " + cause);
    }
}

void ImageStore::forget(const std::string& task) {
    const std::lock_guard lock(mutex_);
    std::erase_if(waiting_, [&](const Row& row) { return row.task == task; });
    if (database_) {
        Statement(database_.get(), "DELETE FROM images WHERE task = ?", task).run();
    }
}

void ImageStore::note(const std::string& text) const {
    if (note_) {
        note_("the checkpoint " + path_ + ' ' + text);
    }
}

}  // namespace detail

Checkpoint::Checkpoint(const std::string& path, std::string_view problem, NoteHandler note)
    : store_(std::make_unique<detail::ImageStore>(path, problem, std::move(note))) {}

Checkpoint::~Checkpoint() = default;

}  // namespace gbmod
