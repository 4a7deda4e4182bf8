using System;
using nanoFramework.TestFramework;
using Wec.Core.Link;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core.Tests
{
    [TestClass]
    public static class FirmwareTests
    {
        [TestMethod]
        public static void The_crc_has_the_standard_check_value() =>
            Assert.AreEqual(unchecked((int)0xCBF43926), Crc32.Compute(new byte[] { 49, 50, 51, 52, 53, 54, 55, 56, 57 }, 0, 9), "CRC of 123456789");

        [TestMethod]
        public static void Floats_cross_the_link_as_their_own_bits()
        {
            foreach (float value in new[] { 0, 1, -0.0044f, 466353.7f, -3e38f, 2e-38f })
            {
                int word = Words.FromFloat(value);
                Assert.AreEqual(BitConverter.ToInt32(BitConverter.GetBytes(value), 0), word, "bits of " + value.ToString());
                Assert.IsTrue(Words.ToFloat(word) == value, "round trip of " + value.ToString());
            }
        }

        /// <summary>The digest that this prints is compared between the desktop and nanoCLR.</summary>
        [TestMethod]
        public static void It_arms_on_command_reports_and_latches_an_emergency_stop()
        {
            var board = new ModelBoard();
            board.Run(50);
            Assert.IsFalse(board.Enabled, "enabled before arming");
            Assert.IsTrue(board.Command(FrameType.Arm) == Outcome.Done, "armed");
            Assert.IsTrue(board.Run(4000) >= 3 && board.Enabled && board.Float.AbsorbedJ > 3, "planned and harvested");
            OutputHelper.WriteLine("Digest of the link: " + board.Sent.ToString());

            board.OpenSwitches = Switches.EmergencyStop;
            board.Run(2);
            Assert.IsTrue(!board.Enabled && board.Firmware.Supervisor.Fault == Fault.EmergencyStop, "tripped");
            Assert.IsTrue(board.Command(FrameType.Clear) == Outcome.Refused, "not cleared while open");
            board.OpenSwitches = Switches.None;
            Assert.IsTrue(board.Command(FrameType.Arm) == Outcome.Refused, "not armed while latched");
            Assert.IsTrue(board.Command(FrameType.Clear) == Outcome.Done && !board.Enabled, "cleared, and still off");
            Assert.AreEqual(0, board.DamagedBytes, "bytes outside good frames");
        }

        [TestMethod]
        public static void A_test_lapses_when_its_host_falls_silent()
        {
            var board = new ModelBoard();
            board.Command(FrameType.BeginLease);
            board.Command(FrameType.BeginEdit);
            board.Command(FrameType.EditSetting, (int)Setting.Mode, (int)Mode.Pulse);
            board.Command(FrameType.EditSetting, (int)Setting.TestDurationS, 10);
            board.Command(FrameType.ApplyEdit, Protocol.OnlyUnderLease);
            Assert.IsTrue(board.Command(FrameType.Arm, Protocol.OnlyUnderLease) == Outcome.Done && board.Enabled, "armed");

            board.Run(160);

            Assert.IsTrue(!board.Enabled && board.Firmware.Settings[Setting.Mode] == (int)Mode.Auto, "disarmed, in its own mode");
            Assert.IsTrue(board.Command(FrameType.Arm) == Outcome.Refused, "no harvest in the test's place");
        }

        [TestMethod]
        public static void Settings_are_checked_saved_and_found_after_a_restart()
        {
            var board = new ModelBoard();
            board.Command(FrameType.BeginEdit);
            Assert.IsTrue(board.Command(FrameType.EditSetting, (int)Setting.MassKg, -1) == Outcome.Refused, "a negative mass is refused");
            board.Command(FrameType.EditSetting, (int)Setting.MassKg, 6.5f);
            board.Command(FrameType.ApplyEdit);
            Assert.IsTrue(board.Command(FrameType.SaveSettings) == Outcome.Done, "saved");
            Assert.IsTrue(board.Command(FrameType.DescribeSetting, (int)Setting.PeriodMinS) == Outcome.Done, "described");

            Assert.IsTrue(board.Restart().Settings[Setting.MassKg] == 6.5f, "the mass after a restart");
        }
    }
}
