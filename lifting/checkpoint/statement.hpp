#pragma once

#include <sqlite3.h>

#include <cstdint>
#include <string>

namespace gbmod::detail {

/// One statement of SQL, with values for its question marks.
class Statement {
public:
    /// The values must outlive it.
    template <class... Values>
    Statement(sqlite3* database, const char* sql, const Values&... values) {
        code_ = sqlite3_prepare_v2(database, sql, -1, &statement_, nullptr);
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

}  // namespace gbmod::detail
