#include "lifting/checkpoint/salvage.hpp"

#include <bit>
#include <fstream>
#include <stdexcept>

namespace gbmod::detail {
namespace {

/// Big-endian numbers. Reading past the end throws std::out_of_range.
struct Cursor {
    std::string_view bytes;
    std::size_t at = 0;

    std::uint64_t fixed(std::size_t size) {
        std::uint64_t value = 0;
        for (; size > 0; --size) {
            value = value << 8U | static_cast<unsigned char>(bytes.at(at++));
        }
        return value;
    }
    std::uint64_t variable() {
        std::uint64_t value = 0;
        for (std::uint64_t byte = 128; byte >= 128; value = value << 7U | (byte & 127U)) {
            byte = fixed(1);
        }
        return value;
    }
    std::string_view take(std::size_t size) {
        if (size > bytes.size() - at) {
            throw std::out_of_range("a cell passes the end of its page");
        }
        at += size;
        return bytes.substr(at - size, size);
    }
};

class Pages {
public:
    explicit Pages(const std::string& path) : file_(path, std::ios::binary | std::ios::ate) {
        bytes_ = file_ ? static_cast<std::size_t>(file_.tellg()) : 0;
        const std::size_t stated = Cursor{(*this)[1], 16}.fixed(2);
        size_ = stated >= 512 && std::has_single_bit(stated) ? stated : size_;
    }

    [[nodiscard]] std::size_t count() const { return (bytes_ + size_ - 1) / size_; }

    /// Counted from 1. What the file lacks of it is zero.
    std::string operator[](std::size_t number) {
        std::string page(size_, '\0');
        file_.clear();
        file_.seekg(static_cast<std::streamoff>((number - 1) * size_))
            .read(page.data(), std::ssize(page));
        return page;
    }

    /// Of the cell at the cursor. A long one goes on in a chain of other pages.
    std::string payload(Cursor cell) {
        const std::size_t length = cell.variable();
        cell.variable();
        const std::size_t most = size_ - 35;
        if (length <= most || length > bytes_) {
            return std::string(cell.take(length));
        }
        const std::size_t least = (size_ - 12) * 32 / 255 - 23;
        const std::size_t fitted = least + (length - least) % (size_ - 4);
        std::string all(cell.take(fitted <= most ? fitted : least));
        for (std::size_t next = cell.fixed(4); all.size() < length && next - 1 < count();) {
            const std::string page = (*this)[next];
            next = Cursor{page}.fixed(4);
            all.append(page, 4, length - all.size());
        }
        return all;
    }

private:
    std::ifstream file_;
    std::size_t bytes_ = 0;
    std::size_t size_ = 4096;
};

Record record_of(std::string_view payload) {
    Cursor types{payload};
    Cursor values{payload};
    const std::size_t header = values.take(types.variable()).size();
    Record record;
    while (types.at < header) {
        const std::uint64_t type = types.variable();
        if (type >= 12) {
            record.emplace_back(std::string(values.take((type - 12) / 2)));
        } else {
            record.emplace_back(
                values.fixed(type <= 4 ? type : (type == 5 ? 6 : (type <= 7 ? 8 : 0))));
        }
    }
    return record;
}

}  // namespace

void for_each_record(const std::string& path, const std::function<void(Record&)>& visit) {
    constexpr char table_leaf = 13;
    Pages pages(path);
    // The first page holds the schema.
    for (std::size_t number = 2; number <= pages.count(); ++number) {
        const std::string page = pages[number];
        const std::size_t cells = page[0] == table_leaf ? Cursor{page, 3}.fixed(2) : 0;
        for (std::size_t i = 0; i < std::min(cells, page.size() / 4); ++i) {
            Record record;
            try {
                record = record_of(pages.payload({page, Cursor{page, 8 + 2 * i}.fixed(2)}));
            } catch (const std::out_of_range&) {
                continue;
            }
            visit(record);
        }
    }
}

}  // namespace gbmod::detail
