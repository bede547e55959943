"""The lines that put Hutugo in FFmpeg's lists of codecs, filters, formats, container tags and RTP payloads.

Each is placed by a pattern rather than by a patch, so that it survives changes around it.
"""

import re
from pathlib import Path
from typing import NamedTuple

from cache import BuildError
from source import release


class Insertion(NamedTuple):
    file: str
    pattern: str
    # Goes after the pattern's first match, and may use its groups.
    text: str


def codec_id(kind: str) -> str:
    header = (Path(__file__).parent.parent / "ids.h").read_text(encoding="utf-8")
    return str(re.findall(rf"#define HTG_ID_{kind} .*(0x\w+)", header)[0])


def declaration(file: str, neighbour: str, *names: str) -> Insertion:
    """Declares our components with the same type as a neighbour, whatever this version calls it."""
    pattern = rf"^extern (.*?) +ff_{neighbour};\n"
    return Insertion(file, pattern, "".join(rf"extern \1 ff_{name};\n" for name in names))


def descriptor(kind: str, next_id: str, name: str, properties: str) -> Insertion:
    """The table is searched by bisection, so ours goes just before the first id of the next media type."""
    return Insertion(
        "libavcodec/codec_desc.c",
        rf"^(?= *\{{\s*\.id *= {next_id},)",
        f'    {{ .id = {codec_id(kind)}, .type = AVMEDIA_TYPE_{kind}, .name = "{name}",'
        f' .long_name = "Hutugo lossless {kind.lower()}", .props = {properties} }},\n',
    )


def tag(file: str, table: str, kind: str, value: str) -> Insertion:
    return Insertion(
        f"libavformat/{file}",
        rf"^const AVCodecTag {table}\[\] = \{{\n",
        f"    {{ {codec_id(kind)}, {value} }},\n",
    )


def refusal(muxer: str) -> Insertion:
    """Matroska needs our WAVE tag, which WAV would take too, though it keeps no packet boundaries."""
    message = f"{muxer.upper()} cannot hold hutugo_audio; use .htg, .mka, .mov or .nut"
    return Insertion(
        "libavformat/wavenc.c",
        rf"^static int {muxer}_write_header\(AVFormatContext \*(\w+)\)\s*\{{\n",
        rf"    if (\1->nb_streams && \1->streams[0]->codecpar->codec_id == {codec_id('AUDIO')}) {{"
        rf' av_log(\1, AV_LOG_ERROR, "{message}\\n"); return AVERROR(EINVAL); }}\n',
    )


def matroska_answer() -> Insertion:
    """Matroska holds both codecs by their AVI and WAVE tags, which avformat_query_codec ignores for it."""
    return Insertion(
        "libavformat/matroskaenc.c",
        r"^static int mkv_query_codec\(enum AVCodecID (\w+), int \w+\)\s*\{\n",
        rf"    if (\1 == {codec_id('VIDEO')} || \1 == {codec_id('AUDIO')}) return 1;\n",
    )


def muxing_hooks() -> list[Insertion]:
    """Shows each Hutugo stream and packet to formats/muxer_hooks.c, whichever muxer is about to take it."""
    header = "extern int ff_hutugo_before_header(AVFormatContext *);"
    packet = "extern int ff_hutugo_before_packet(AVFormatContext *, AVPacket *);"
    return [
        # The hooks' state goes last in the struct, since the system's libavdevice knows the other offsets.
        Insertion("libavformat/internal.h", r"^(?=\} FFStream;)", "    void *hutugo;\n"),
        Insertion(
            "libavformat/avformat.c", r"^ *av_bsf_free\(&sti->bsfc\);\n", "    av_freep(&sti->hutugo);\n"
        ),
        Insertion(
            "libavformat/mux.c",
            r"^(?= */\* set muxer identification string \*/)",
            f"    {{ {header} if ((ret = ff_hutugo_before_header(s)) < 0) goto fail; }}\n",
        ),
        Insertion(
            "libavformat/mux.c",
            r"^    handle_avoid_negative_ts\(.*\);\n",
            f"    {{ {packet} if ((ret = ff_hutugo_before_packet(s, pkt)) < 0) return ret; }}\n",
        ),
    ]


def opening(file: str, function: str, text: str) -> Insertion:
    """Goes at the start of a function's body. Group 1 is the name of its first parameter."""
    return Insertion(f"libavformat/{file}", rf"^\w[\w ]* {function}\([^,)]*?(\w+)[,)][^;{{]*\{{\n", text)


def open_context_hooks() -> list[Insertion]:
    """Tells formats/open_contexts.c which inputs and outputs the program has open."""
    opened = "    { extern void ff_hutugo_opened(AVFormatContext *); ff_hutugo_opened(s); }\n"
    closed = r"    { extern void ff_hutugo_closed(AVFormatContext *); ff_hutugo_closed(\1); }\n"
    return [
        Insertion("libavformat/demux.c", r"^    \*ps = s;\n", opened),
        Insertion("libavformat/mux.c", r"^    \*avctx = s;\n", opened),
        opening("avformat.c", "avformat_free_context", closed),
    ]


def rtp_options(header: str, struct_end: str, source: str, struct: str) -> list[Insertion]:
    """Gives a muxer the options of rtp/sender.c, just after its own -rtpflags.

    The command would hand a plain -parity to the encoders too, where it has another meaning.
    """
    options = [
        ("rtp-parity", "extra datagrams from which lost ones are rebuilt, for each 100", "INT", 0, 0, 100),
        ("parity-window", "the most milliseconds that RTP parity spans", "INT", 100, 1, 10000),
        ("pace", "send a large packet in bursts", "BOOL", 1, 0, 1),
    ]
    fields = rows = ""
    for name, meaning, kind, default, least, most in options:
        field = "hutugo_" + name.replace("-", "_")
        fields += f"    int {field};\n"
        rows += (
            f'    {{ "{name}", "Hutugo: {meaning}", offsetof({struct}, {field}), AV_OPT_TYPE_{kind},'
            f" {{ .i64 = {default} }}, {least}, {most}, AV_OPT_FLAG_ENCODING_PARAM }},\n"
        )
    return [
        Insertion(f"libavformat/{header}", struct_end, fields),
        Insertion(f"libavformat/{source}", rf"^ *FF_RTP_FLAG_OPTS\({struct}, \w+\),\n", rows),
    ]


def rtp_sending() -> list[Insertion]:
    """Hands the RTP muxer's Hutugo streams to rtp/sender.c, which describes these hooks."""
    ours = rf"\1 == {codec_id('VIDEO')} || \1 == {codec_id('AUDIO')}"
    muxer_end = r"^(?=\};\s*typedef struct RTPMuxContext )"
    hooks = (
        "int ff_hutugo_rtp_start(AVFormatContext *muxer);\n"
        "int ff_hutugo_rtp_send(AVFormatContext *muxer, AVPacket *packet);\n"
        "void ff_hutugo_rtp_finish(AVFormatContext *muxer);\n"
        "void ff_hutugo_rtp_stop(AVFormatContext *muxer);\n"
        "void ff_hutugo_rtp_pass_options(AVFormatContext *outer, int is_socket, AVDictionary **options);\n"
    )
    return [
        Insertion("libavformat/rtpenc.h", muxer_end, "    void *hutugo;\n"),
        *rtp_options("rtpenc.h", muxer_end, "rtpenc.c", "RTPMuxContext"),
        *rtp_options("rtsp.h", r"^(?=\} RTSPState;)", "rtsp.c", "RTSPState"),
        Insertion("libavformat/rtpenc.h", r"^typedef struct RTPMuxContext RTPMuxContext;\n", hooks),
        opening("rtpenc.c", "is_supported", f"    if ({ours}) return 1;\n"),
        Insertion(
            "libavformat/rtpenc.c",
            r"^(?=    return 0;\s*fail:)",
            "    if ((ret = ff_hutugo_rtp_start(s1)) < 0) goto fail;\n",
        ),
        Insertion(
            "libavformat/rtpenc.c",
            r"^    s->cur_timestamp = s->base_timestamp \+ pkt->pts;\n",
            "    if (s->hutugo) return ff_hutugo_rtp_send(s1, pkt);\n",
        ),
        opening("rtpenc.c", "rtp_write_trailer", r"    ff_hutugo_rtp_finish(\1);\n"),
        Insertion("libavformat/rtpenc.c", r"= rtp_write_trailer,\n", "    .deinit = ff_hutugo_rtp_stop,\n"),
        Insertion("libavformat/rtpenc_chain.c", r'^#include "rtp.h"\n', '#include "rtpenc.h"\n'),
        Insertion(
            "libavformat/rtpenc_chain.c",
            r"^(?=    rtpctx->start_time_realtime = )",
            "    ff_hutugo_rtp_pass_options(s, handle != NULL, &opts);\n",
        ),
        opening(
            "sdp.c",
            "sdp_write_media_attributes",
            f"    if (st->codecpar->codec_id == {codec_id('VIDEO')} ||"
            f" st->codecpar->codec_id == {codec_id('AUDIO')})"
            r' av_strlcatf(\1, size, "a=rtpmap:%d HUTUGO/90000\\r\\n", payload_type);\n',
        ),
    ]


def rtp_receiving() -> list[Insertion]:
    """Hands the Hutugo streams of the SDP and RTSP demuxers to rtp/, which describes these hooks."""
    handlers = ("ff_hutugo_video_handler", "ff_hutugo_audio_handler")
    hooks = (
        f"extern const RTPDynamicProtocolHandler {', '.join(handlers)};\n"
        "void ff_hutugo_rtp_reset(RTPDemuxContext *rtp);\n"
        "int ff_hutugo_rtp_fetch(AVFormatContext *session, AVPacket *packet);\n"
        "int ff_hutugo_rtp_stock_fetch(AVFormatContext *session, AVPacket *packet);\n"
    )
    return [
        Insertion("libavformat/rtpdec.h", r"^typedef struct RTPDemuxContext RTPDemuxContext;\n", hooks),
        Insertion(
            "libavformat/rtpdec.c",
            r" rtp_dynamic_protocol_handler_list\[\] = \{\n",
            "".join(f"    &{handler},\n" for handler in handlers),
        ),
        opening("rtpdec.c", "ff_rtp_reset_packet_queue", r"    ff_hutugo_rtp_reset(\1);\n"),
        # The function gets a body that calls ours, and its own body gets the name by which ours calls it.
        Insertion(
            "libavformat/rtsp.c",
            r"^int ff_rtsp_fetch_packet(\(AVFormatContext \*(\w+), AVPacket \*(\w+)\))\n",
            r"{ return ff_hutugo_rtp_fetch(\2, \3); }\nint ff_hutugo_rtp_stock_fetch\1\n",
        ),
    ]


VIDEO_FOURCC = "MKTAG('H', 'T', 'G', 'O')"
AUDIO_FOURCC = "MKTAG('H', 'T', 'G', 'A')"
LOSSLESS = "AV_CODEC_PROP_LOSSLESS"
INSERTIONS = [
    declaration("libavcodec/allcodecs.c", "huffyuv_encoder", "hutugo_encoder", "hutugo_audio_encoder"),
    declaration("libavcodec/allcodecs.c", "huffyuv_decoder", "hutugo_decoder", "hutugo_audio_decoder"),
    declaration("libavcodec/bitstream_filters.c", "null_bsf", "hutugo_encode_bsf", "hutugo_decode_bsf"),
    declaration("libavformat/allformats.c", "ivf_muxer", "hutugo_muxer"),
    declaration("libavformat/allformats.c", "ivf_demuxer", "hutugo_demuxer"),
    # Video has no INTRA_ONLY, which would make FFmpeg flag predicted frames as key frames.
    descriptor("VIDEO", "AV_CODEC_ID_PCM_S16LE", "hutugo", LOSSLESS),
    descriptor("AUDIO", "AV_CODEC_ID_DVD_SUBTITLE", "hutugo_audio", LOSSLESS + " | AV_CODEC_PROP_INTRA_ONLY"),
    tag("riff.c", "ff_codec_bmp_tags", "VIDEO", VIDEO_FOURCC),
    tag("riff.c", "ff_codec_wav_tags", "AUDIO", "0x4854"),
    tag("isom_tags.c", "ff_codec_movvideo_tags", "VIDEO", VIDEO_FOURCC),
    tag("isom_tags.c", "ff_codec_movaudio_tags", "AUDIO", AUDIO_FOURCC),
    tag("nut.c", "ff_nut_audio_extra_tags", "AUDIO", AUDIO_FOURCC),
    matroska_answer(),
    refusal("wav"),
    refusal("w64"),
    *muxing_hooks(),
    *open_context_hooks(),
    *rtp_sending(),
    *rtp_receiving(),
]


def registered_files(tree: Path) -> dict[str, str]:
    """The new text of each file that needs our lines. Lines that are there already are not added again."""
    files: dict[str, str] = {}
    for file, pattern, text in INSERTIONS:
        if file not in files:
            files[file] = (tree / file).read_text(encoding="utf-8") if (tree / file).is_file() else ""
        old = files[file]
        match = re.search(pattern, old, re.MULTILINE)
        if not match:
            raise BuildError(
                f"Cannot add Hutugo to FFmpeg {release(tree)}: nothing in {file} matches /{pattern}/.\n"
                f"Use another version of FFmpeg, or adapt the pattern in {Path(__file__).resolve()}."
            )
        lines = match.expand(text)
        if lines not in old:
            files[file] = old[: match.end()] + lines + old[match.end():]
    return files
