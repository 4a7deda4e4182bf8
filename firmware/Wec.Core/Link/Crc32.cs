namespace Wec.Core.Link
{
    /// <summary>The CRC-32 of zlib and Ethernet. Sixteen bits would pass a few damaged frames a day on a bad line.</summary>
    public static class Crc32
    {
        public static readonly int[] Table = BuildTable();

        public static int Compute(byte[] bytes, int offset, int count)
        {
            int[] table = Table;
            int crc = -1;
            for (int end = offset + count; offset < end; offset++)
            {
                crc = table[(crc ^ bytes[offset]) & 0xFF] ^ ((crc >> 8) & 0xFFFFFF);
            }

            return ~crc;
        }

        private static int[] BuildTable()
        {
            const int Polynomial = unchecked((int)0xEDB88320);
            var table = new int[256];
            for (int i = 0; i < table.Length; i++)
            {
                int crc = i;
                for (int bit = 0; bit < 8; bit++)
                {
                    crc = ((crc >> 1) & int.MaxValue) ^ (-(crc & 1) & Polynomial);
                }

                table[i] = crc;
            }

            return table;
        }
    }
}
