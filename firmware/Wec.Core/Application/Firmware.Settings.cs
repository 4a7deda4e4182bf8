using Wec.Core.Link;
using Wec.Core.Settings;

namespace Wec.Core
{
    /// <summary>Changing and saving the settings. A change holds only once a controller has been built from it.</summary>
    public sealed partial class Firmware
    {
        private const string CannotBuild = "the controller cannot be built from these settings, most likely for lack of memory, and nothing has changed; lower particles or plan_period_s";
        private const string OnFallbackDefaults = "the board lost its settings and fell back on the defaults, with no calibration; restore them with 'wec config load' or check them, then confirm them with 'wec config save'";

        private readonly SettingValues _previousSettings = new();
        private bool _onFallbackDefaults;

        public string? ApplySettings(SettingsEditor editor) => ApplySettings(editor, ClientTable.Anonymous, 0);

        /// <summary>Writing flash can stall the processor for tens of milliseconds.</summary>
        public string? SaveSettings()
        {
            string? refusal = Supervisor.Armed ? "settings cannot be saved while the drive is armed; stop it first"
                : InHil ? "settings cannot be saved during a hardware-in-the-loop test" : FindTestInTheWay() ?? _store.Save(Settings);
            _onFallbackDefaults &= refusal != null;
            return refusal;
        }

        internal string? ApplySettings(SettingsEditor editor, int client, int scope)
        {
            _previousSettings.CopyFrom(Settings);
            string? refusal = FindReasonStale(client, scope) ?? editor.Apply(Supervisor.Armed);
            editor.Abandon();
            if (refusal != null)
            {
                return refusal;
            }

            bool choosesMode = editor.ChoosesMode && !InHil;
            bool asksForTest = choosesMode && ModeIsTest;
            refusal = FindReasonNotToLend(client, asksForTest) ?? TryNewSettings();
            if (refusal != null)
            {
                Settings.CopyFrom(_previousSettings);
                return refusal;
            }

            if (choosesMode)
            {
                FollowChoiceOfMode(client, asksForTest);
            }

            // An implied lease's term follows the test's length.
            NoteCommand(client, FrameType.ApplyEdit);
            return null;
        }

        private string? TryNewSettings()
        {
            try
            {
                NoteNewSettings();
                return null;
            }
            catch
            {
                Settings.CopyFrom(_previousSettings);
                if (Supervisor.Armed)
                {
                    // The running controller may have taken half of the change.
                    throw;
                }

                KeepController();
                return CannotBuild;
            }
        }

        /// <summary>Undoes what a failed <see cref="Rebuild"/> may have done.</summary>
        private void KeepController()
        {
            TickMs = 1000 / (int)Settings[Setting.TickRateHz];
            _telemetry.Configure(Settings, Controller.Sensors);
        }

        private void NoteNewSettings()
        {
            if (Supervisor.Armed)
            {
                Controller.FollowSettings();
                _telemetry.Configure(Settings, Controller.Sensors);
            }
            else
            {
                Controller = Rebuild();
            }

            _telemetry.SendEvent(EventKind.SettingsChanged, ++SettingsRevision);
        }

        /// <summary>Without a controller the board could not even be told better settings.</summary>
        private Controller RebuildOrFallBack()
        {
            try
            {
                return Rebuild();
            }
            catch
            {
                // The settings themselves are the trouble: most likely they need more memory than there is.
                _onFallbackDefaults |= !InHil;
                _commands.AbandonEdit();
                Settings.RestoreDefaults();
                Controller controller = Rebuild();
                _telemetry.SendEvent(EventKind.SettingsChanged, ++SettingsRevision);
                return controller;
            }
        }
    }
}
