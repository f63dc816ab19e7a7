#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include <gbmod/text.hpp>

#include "lib/write/dialect.hpp"
#include "lib/write/json.hpp"
#include "lib/write/printer.hpp"

namespace gbmod {

void detail::write_system(std::ostream& out, const Ideal& ideal, const WriteOptions& options) {
    const Ring& ring = ideal.ring();
    out << fmt::format("variables: {}\n", fmt::join(ring.variables(), ", "));
    if (!ring.parameters().empty()) {
        out << fmt::format("parameters: {}\n", fmt::join(ring.parameters(), ", "));
    }
    if (ring.characteristic() != 0) {
        out << fmt::format("characteristic: {}\n", ring.characteristic());
    }
    out << "order: " << ring.order().to_string() << '\n';
    if (!ideal.nonzero().empty()) {
        out << fmt::format("nonzero: {}\n",
                           fmt::join(detail::to_strings(ideal.nonzero(), {}), ", "));
    }
    detail::print(ideal, options, [&](std::size_t i, std::string_view text, bool last) {
        out << text;
        if (last) {
            out << (i + 1 < ideal.generators().size() ? ",\n" : "\n");
        }
    });
}

void write(std::ostream& out, const Basis& basis, const WriteOptions& options) {
    if (options.format == Format::json) {
        detail::write_json(out, basis, options);
        return;
    }
    if (options.format != Format::text) {
        detail::write_foreign(out, basis.ideal(), to_string(basis.status()), options);
        return;
    }
    out << "# status: " << to_string(basis.status()) << '\n';
    if (!basis.ring().parameters().empty()) {
        out << "# generic: special values of the parameters can have another basis\n";
    }
    detail::write_system(out, basis.ideal(), options);
}

void write(std::ostream& out, const Ideal& ideal, const WriteOptions& options) {
    if (options.format == Format::json) {
        detail::write_json(out, ideal, options);
    } else if (options.format == Format::text) {
        detail::write_system(out, ideal, options);
    } else {
        detail::write_foreign(out, ideal, "", options);
    }
}

void write(std::ostream& out, const Verdict& verdict, const WriteOptions& options) {
    if (detail::wants_json(options)) {
        detail::write_json(out, verdict, options);
        return;
    }
    out << "# status: " << to_string(Status::proved) << '\n'
        << (verdict.accepted ? "yes: it is a Groebner basis of the ideal" : "no: " + verdict.reason)
        << '\n';
}

std::ostream& operator<<(std::ostream& out, const Basis& basis) {
    write(out, basis);
    return out;
}

std::ostream& operator<<(std::ostream& out, const Ideal& ideal) {
    detail::write_system(out, ideal, {});
    return out;
}

}  // namespace gbmod
