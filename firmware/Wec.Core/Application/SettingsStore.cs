using Wec.Core.Hardware;
using Wec.Core.Link;

namespace Wec.Core.Settings
{
    public enum SettingsSource
    {
        /// <summary>Nothing was ever saved.</summary>
        Defaults,
        Saved,

        /// <summary>One slot was unusable, so these may be the settings before the last save.</summary>
        SavedWithOneSlotLost,

        /// <summary>Something was saved, but none of it was usable.</summary>
        DefaultsAfterDamage,
    }

    /// <summary>
    /// Saves settings in two slots by turns, so that a save cut short leaves the previous one.
    /// A record is words: <c>"WECS", version, generation, count, a float per setting in number order, CRC-32</c>.
    /// </summary>
    public sealed class SettingsStore
    {
        private const int Magic = 0x53434557;
        private const int FormatVersion = 1;
        private const int HeaderBytes = 16;

        private readonly ISettingsStorage _storage;
        private int _generation;
        private int _slotInUse = 1;

        public SettingsStore(ISettingsStorage storage) => _storage = storage;

        /// <summary>Takes the newest usable record. Settings that it predates get their defaults.</summary>
        public SettingsSource Load(SettingValues settings)
        {
            var candidate = new SettingValues();
            bool loaded = false;
            bool damaged = false;
            for (int slot = 0; slot < 2; slot++)
            {
                byte[]? record = _storage.Read(slot);
                if (record == null || !TryDecode(record, candidate))
                {
                    damaged |= record != null;
                }
                else if (!loaded || Words.Read(record, 8) - _generation > 0)
                {
                    loaded = true;
                    _generation = Words.Read(record, 8);
                    _slotInUse = slot;
                    settings.CopyFrom(candidate);
                }
            }

            return loaded ? (damaged ? SettingsSource.SavedWithOneSlotLost : SettingsSource.Saved) : damaged ? SettingsSource.DefaultsAfterDamage : SettingsSource.Defaults;
        }

        /// <summary>The reason for a failure, or null.</summary>
        public string? Save(SettingValues settings)
        {
            var record = new byte[HeaderBytes + (4 * SettingTable.Count) + 4];
            Words.Write(record, 0, Magic);
            Words.Write(record, 4, FormatVersion);
            Words.Write(record, 8, _generation + 1);
            Words.Write(record, 12, SettingTable.Count);
            for (int i = 0; i < SettingTable.Count; i++)
            {
                Words.Write(record, HeaderBytes + (4 * i), Words.FromFloat(settings[(Setting)i]));
            }

            int crc = Crc32.Compute(record, 0, record.Length - 4);
            Words.Write(record, record.Length - 4, crc);
            int slot = 1 - _slotInUse;
            byte[]? written = _storage.Write(slot, record) ? _storage.Read(slot) : null;
            if (written == null || !IsWhole(written) || Words.Read(written, written.Length - 4) != crc)
            {
                return "the flash did not take the settings; the previous save still stands";
            }

            _generation++;
            _slotInUse = slot;
            return null;
        }

        private static bool IsWhole(byte[] record) =>
            record.Length >= HeaderBytes + 4 && Words.Read(record, record.Length - 4) == Crc32.Compute(record, 0, record.Length - 4);

        private static bool TryDecode(byte[] record, SettingValues values)
        {
            if (!IsWhole(record) || Words.Read(record, 0) != Magic || Words.Read(record, 4) != FormatVersion
                || Words.Read(record, 12) != (record.Length - HeaderBytes - 4) / 4)
            {
                return false;
            }

            values.RestoreDefaults();
            for (int i = 0; i < Words.Read(record, 12) && i < SettingTable.Count; i++)
            {
                float value = Words.ToFloat(Words.Read(record, HeaderBytes + (4 * i)));
                if (!SettingTable.Describe((Setting)i).Allows(value))
                {
                    return false;
                }

                values[(Setting)i] = value;
            }

            return SettingRules.FindConflict(values) == null;
        }
    }
}
