using Wec.Core.Link;
using Wec.Core.Settings;
using Wec.Emulator;
using Wec.Esp32;
using Wec.Host.Control;
using Wec.Host.Link;
using Wec.VirtualBoard;

namespace Wec.HilTests.Firmware;

public class SavedSettingsTests
{
    private readonly VirtualFlash _flash = new();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_power_cut_at_any_byte_of_a_save_leaves_the_old_or_the_new_settings(int earlierSaves)
    {
        float oldKg = 5;
        for (int save = 0; save < earlierSaves; save++)
        {
            Save(Setting.MassKg, ++oldKg);
        }

        Dictionary<string, byte[]> before = new(_flash.Files);
        int recordBytes = 20 + (4 * SettingTable.Count);
        for (int cut = 0; cut <= recordBytes; cut++)
        {
            _flash.Files.Clear();
            before.ToList().ForEach(file => _flash.Files.Add(file.Key, file.Value));
            _flash.BytesUntilPowerCut = cut;
            Assert.Throws<RefusedException>(() => Save(Setting.MassKg, 9));

            Assert.Equal(cut == recordBytes ? 9 : oldKg, Boot().Application.Firmware.Settings[Setting.MassKg]);
        }
    }

    [Fact]
    public void A_change_is_lost_at_restart_unless_saved()
    {
        Save(Setting.MassKg, 6);
        new BoardClient(Boot()).Edit([(Setting.MassKg, 7)]);

        Assert.Equal(6, new BoardClient(Boot()).ReadSettings()[Setting.MassKg]);
    }

    [Fact]
    public void Damage_is_reported_and_falls_back_a_slot_and_then_to_the_defaults()
    {
        Save(Setting.MassKg, 6);
        Save(Setting.MassKg, 7);

        foreach ((string slot, float massKg, SettingsSource source) in new[] { ("1", 6f, SettingsSource.SavedWithOneSlotLost), ("0", 5f, SettingsSource.DefaultsAfterDamage) })
        {
            _flash.Files[$@"I:\settings{slot}.bin"][17] ^= 4;
            var client = new BoardClient(Boot());
            Assert.Equal((massKg, source), (client.ReadSettings()[Setting.MassKg], client.Hello().BootSettings));
        }
    }

    [Fact]
    public void A_version_1_record_with_fewer_settings_opens_and_the_rest_get_their_defaults()
    {
        byte[] body = [.. "WECS"u8, 1, 0, 0, 0, 7, 0, 0, 0, 2, 0, 0, 0, .. BitConverter.GetBytes(6.5f), .. BitConverter.GetBytes(20f)];
        _flash.Files[@"I:\settings1.bin"] = [.. body, .. System.IO.Hashing.Crc32.Hash(body)];

        SettingValues settings = new BoardClient(Boot()).ReadSettings();

        Assert.Equal((6.5f, 20f, 307f), (settings[Setting.MassKg], settings[Setting.DampingNSPerM], settings[Setting.StiffnessNPerM]));
    }

    [Theory]
    [InlineData(Setting.MassKg, -1, "mass_kg must be from 0.001 to")]
    [InlineData(Setting.MassKg, float.NaN, "mass_kg must be from")]
    [InlineData(Setting.Mode, 1.5f, "mode must be a whole number")]
    [InlineData(Setting.SpringNPerM, -307, "spring_n_per_m must be above minus stiffness_n_per_m")]
    [InlineData(Setting.DamperNSPerM, 5000, "the loop's delay makes it unstable")]
    [InlineData(Setting.ForceRangeN, 10, "force_range_n must be at least force_limit_n")]
    public void A_bad_value_is_refused_with_the_reason_and_changes_nothing(Setting setting, float value, string reason)
    {
        var client = new BoardClient(Boot());

        Assert.Contains(reason, Assert.Throws<RefusedException>(() => client.Edit([(Setting.PidKp, 1), (setting, value)])).Message);
        Assert.Equal(SettingTable.Describe(Setting.PidKp).Default, client.ReadSettings()[Setting.PidKp]);
    }

    [Theory]
    [InlineData(0, false, false)]
    [InlineData(1, false, true)]
    [InlineData(1, true, false)]
    public void It_arms_itself_only_with_auto_start_and_only_if_all_is_well_then(int autoStart, bool busIsDownAtBoot, bool arms)
    {
        Save(Setting.AutoStart, autoStart);
        SimulatedBoard board = Boot();

        for (int tick = 0; tick < 600; tick++)
        {
            SensorCounts counts = SimulatedBoard.AtRest;
            board.Present(busIsDownAtBoot && tick < 300 ? counts with { BusVoltage = 100 } : counts);
            board.Read();
            Assert.Equal(arms && tick >= 199, board.Command.Enabled);
        }
    }

    private SimulatedBoard Boot() => new(new VirtualEsp32(Boards.Esp32DevKitC()) { Flash = _flash });

    private void Save(Setting setting, float value)
    {
        var client = new BoardClient(Boot());
        client.Edit([(setting, value)]);
        client.Command(FrameType.SaveSettings);
    }
}
