/* minbox-read-laszip: turns the points of a LAZ file back into the records of LAS. */
#include <laszip/laszip_api.h>

#include <algorithm>
#include <istream>
#include <vector>

#include "io/programs/common/program.h"
#include "messages.h"

namespace
{

/* The library's file, of which one piece is held at a time. */
class RemoteFile : public std::streambuf
{
  public:
    explicit RemoteFile(uint64_t file_size) : size(file_size)
    {
    }

    uint64_t position() const
    {
        return piece_start + static_cast<uint64_t>(gptr() - eback());
    }

    /* A little-endian number, or 0 past the end. The position stays. */
    uint64_t peek(uint64_t at, int bytes)
    {
        const uint64_t before = position();
        uint64_t value = 0;
        move_to(at);
        for (int i = 0; i < bytes; i++) {
            value |= static_cast<uint64_t>(std::max(sbumpc(), 0)) << 8 * i;
        }
        move_to(before);
        return value;
    }

  private:
    uint64_t size;
    uint64_t piece_start = 0;
    std::vector<char> piece = std::vector<char>(MB_LAZ_MAX_BYTES);

    void move_to(uint64_t at)
    {
        if (at >= piece_start && at - piece_start <= static_cast<uint64_t>(egptr() - eback())) {
            setg(eback(), eback() + (at - piece_start), egptr());
        } else {
            piece_start = at;
            setg(piece.data(), piece.data(), piece.data());
        }
    }

    int_type underflow() override
    {
        const uint64_t at = position();
        if (at >= size) {
            return traits_type::eof();
        }
        const auto count = static_cast<uint32_t>(std::min<uint64_t>(piece.size(), size - at));
        mb::send(mb_laz_message{MB_LAZ_WANTS_BYTES, count, at});
        mb_receive(piece.data(), count);
        piece_start = at;
        setg(piece.data(), piece.data(), piece.data() + count);
        return traits_type::to_int_type(piece[0]);
    }

    pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode) override
    {
        const uint64_t base = from == std::ios::beg ? 0 : from == std::ios::end ? size : position();
        move_to(base + static_cast<uint64_t>(offset));
        return static_cast<off_type>(position());
    }

    pos_type seekpos(pos_type at, std::ios::openmode mode) override
    {
        return seekoff(at, std::ios::beg, mode);
    }
};

void store(unsigned char *at, int64_t value, int bytes)
{
    for (int i = 0; i < bytes; i++) {
        at[i] = static_cast<unsigned char>(static_cast<uint64_t>(value) >> 8 * i);
    }
}

/* Writes the fields that the LAS reader looks at, at their offsets in the specification. */
void store_record(const laszip_point &point, const mb_laz_request &request, unsigned char *record)
{
    store(record, point.X, 4);
    store(record + 4, point.Y, 4);
    store(record + 8, point.Z, 4);
    store(record + 12, point.intensity, 2);
    record[17] = point.user_data;
    if (request.is_long) {
        record[14] = point.extended_return_number;
        record[15] = point.extended_classification_flags;
        record[16] = point.extended_classification;
        store(record + 20, point.point_source_ID, 2);
    } else {
        record[14] = point.return_number;
        store(record + 15, point.classification | point.withheld_flag << 7, 1);
        store(record + 18, point.point_source_ID, 2);
    }
    std::copy_n(point.extra_bytes, request.record_size - request.standard_size,
                record + request.standard_size);
}

void check(laszip_POINTER laszip, laszip_I32 status)
{
    laszip_CHAR *reason = nullptr;
    if (status != 0) {
        laszip_get_error(laszip, &reason);
        mb::fail(std::string("LASzip cannot read this file, which may be truncated or garbled: ") +
                 (reason ? reason : ""));
    }
}

laszip_POINTER open_reader(std::istream &stream, const mb_laz_request &request)
{
    laszip_POINTER laszip = nullptr;
    laszip_BOOL is_compressed = 0;
    if (laszip_create(&laszip) != 0) {
        mb::fail_memory("LASzip");
    }
    const laszip_U32 geometry = laszip_DECOMPRESS_SELECTIVE_Z | laszip_DECOMPRESS_SELECTIVE_FLAGS;
    check(laszip, laszip_decompress_selective(
                      laszip, request.wants_labels ? laszip_DECOMPRESS_SELECTIVE_ALL : geometry));
    check(laszip, laszip_open_reader_stream(laszip, stream, &is_compressed));
    if (!is_compressed) {
        mb::fail("the points are marked as compressed, but the file lacks LASzip's record");
    }
    return laszip;
}

/* LASzip trusts the header's count of points. The compressed data shows whether that is right: it
 * begins with the offset of its end, and in the long formats each chunk counts its own points. */
class CountCheck
{
  public:
    CountCheck(RemoteFile &remote, const mb_laz_request &layout) : file(remote), request(layout)
    {
    }

    void after_point()
    {
        if (request.is_long && file.position() != chunk_end) { /* a chunk is read all at once */
            counted += file.peek(chunk_end + request.record_size, 4);
            chunk_end = file.position();
        }
    }

    void after_last_point()
    {
        /* Some writers end with an empty chunk, which is shorter than this. */
        const uint64_t least_chunk = request.is_long ? request.record_size + 40 : 8;
        uint64_t end = file.peek(request.start, 8);
        if (end == UINT64_MAX) { /* the writer could not seek, and so put it last */
            end = file.peek(request.file_size - 8, 8);
        }
        const bool is_known = end > request.start && end <= request.file_size;
        if ((request.is_long && counted != request.count) ||
            (is_known && (end >= file.position() + least_chunk || end < file.position()))) {
            mb::fail("the header's count is " + std::to_string(request.count) +
                     " points, but the compressed data holds another number; repair the count");
        }
    }

  private:
    RemoteFile &file;
    const mb_laz_request &request;
    uint64_t chunk_end = request.start + 8;
    uint64_t counted = 0;
};

void serve()
{
    const auto request = mb::receive<mb_laz_request>();
    RemoteFile file(request.file_size);
    std::istream stream(&file);
    laszip_POINTER laszip = open_reader(stream, request);
    laszip_point *point = nullptr;
    check(laszip, laszip_get_point_pointer(laszip, &point));
    if (static_cast<uint32_t>(point->num_extra_bytes) !=
        request.record_size - request.standard_size) {
        mb::fail("the header and LASzip's record disagree on the size of a point");
    }
    CountCheck count_check(file, request);
    std::vector<unsigned char> records(MB_LAZ_MAX_BYTES);
    for (uint64_t left = request.count; left > 0;) {
        const auto count =
            static_cast<uint32_t>(std::min<uint64_t>(left, records.size() / request.record_size));
        for (size_t i = 0; i < count; i++) {
            check(laszip, laszip_read_point(laszip));
            count_check.after_point();
            store_record(*point, request, &records[i * request.record_size]);
        }
        left -= count;
        if (left == 0) { /* now, since the library stops listening after the last record */
            count_check.after_last_point();
        }
        mb::send(mb_laz_message{MB_LAZ_RECORDS, count, 0});
        mb_send(records.data(), size_t{count} * request.record_size);
        mb_renew_time_limit();
    }
}

} // namespace

int main()
{
    mb::run_program<serve>("LASzip");
}
