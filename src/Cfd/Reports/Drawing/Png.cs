using System.Buffers.Binary;
using System.IO.Compression;

namespace Cfd.Reports.Drawing;

/// <summary>Encodes a picture of palette entries, top row first, as a PNG (ISO/IEC 15948).</summary>
internal static class Png
{
    private static readonly uint[] Remainders = CrcTable();

    public static byte[] Encode(byte[] pixels, int width, ColourMap colours)
    {
        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            // Each row begins with its filter, 0 for none.
            var row = new byte[width + 1];
            for (var start = 0; start < pixels.Length; start += width)
            {
                Array.Copy(pixels, start, row, 1, width);
                deflate.Write(row);
            }
        }

        byte[] header = [0, 0, 0, 0, 0, 0, 0, 0, 8, 3, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), pixels.Length / width);
        using var file = new MemoryStream();
        file.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        Chunk(file, [.. "IHDR"u8, .. header]);
        Chunk(file, [.. "PLTE"u8, .. colours.Palette]);
        Chunk(file, [.. "IDAT"u8, .. packed.ToArray()]);
        Chunk(file, "IEND"u8);
        return file.ToArray();
    }

    private static void Chunk(MemoryStream file, ReadOnlySpan<byte> typeAndData)
    {
        var (number, crc) = (new byte[4], uint.MaxValue);
        foreach (var value in typeAndData)
        {
            crc = Remainders[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        BinaryPrimitives.WriteInt32BigEndian(number, typeAndData.Length - 4);
        file.Write(number);
        file.Write(typeAndData);
        BinaryPrimitives.WriteUInt32BigEndian(number, ~crc);
        file.Write(number);
    }

    private static uint[] CrcTable()
    {
        var table = new uint[256];
        for (var entry = 0u; entry < table.Length; entry++)
        {
            table[entry] = entry;
            for (var bit = 0; bit < 8; bit++)
            {
                table[entry] = (table[entry] >> 1) ^ ((table[entry] & 1) * 0xEDB88320);
            }
        }

        return table;
    }
}
