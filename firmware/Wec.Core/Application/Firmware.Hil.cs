using Wec.Core.Link;
using Wec.Core.Tracking;

namespace Wec.Core
{
    /// <summary>Starting, pacing and ending a hardware-in-the-loop test. The control itself is the same code.</summary>
    public sealed partial class Firmware
    {
        /// <summary>Whether the host, and not the clock, paces the ticks, and there is nothing left to send.</summary>
        public bool AwaitsHost;

        private HilPins? _hil;
        private int _hilHost;

        public bool InHil => _hil != null;

        public string? BeginHil(bool lockstep) => BeginHil(ClientTable.Anonymous, lockstep);

        public void EndHil()
        {
            if (_hil == null)
            {
                return;
            }

            Supervisor.Stop();
            Supervisor.ForgetFault();
            Supervisor.Pins = _rigPins;
            Settings.CopyFrom(_hil.OwnSettings);
            _hil = null;
            AwaitsHost = false;

            // What its host has drafted, or sends next, is meant for the emulated rig.
            _commands.AbandonEdit();
            Clients.Mark(_hilHost, Missed.EndOfHil);
            NoteNewSettings();
            _telemetry.SendEvent(EventKind.HilChanged, 0);
        }

        internal void EndHil(int client)
        {
            EndHil();
            Clients.Unmark(client, Missed.EndOfHil);
        }

        internal string? BeginHil(int client, bool lockstep)
        {
            EndHil(client);
            string? refusal = FindReasonNotIdle();
            if (refusal != null)
            {
                return refusal;
            }

            Stop(client);
            _commands.AbandonEdit();
            _hilHost = client;
            _hil = new HilPins(_sender, _clock, lockstep);
            _hil.OwnSettings.CopyFrom(Settings);
            _hil.SetDuty(ForceTracker.ZeroForceDuty);
            Supervisor.Pins = _hil;
            _telemetry.SendEvent(EventKind.HilChanged, 1);
            return null;
        }

        private void TickInHil(HilPins hil, int elapsedMs)
        {
            // Several frames, so that the newest sample is the one used when the host is catching up.
            for (int frames = 0; frames < 8 && _hil == hil && _receiver.Poll(); frames++)
            {
                if (_receiver.Type != FrameType.HilInput)
                {
                    _commands.Handle(_receiver);
                    break;
                }

                hil.NoteHost();
                hil.Receive(_receiver);
            }

            bool paced = hil.Lockstep && hil.Streaming;
            if (_hil == hil && hil.MayTick(Supervisor.Armed))
            {
                // The emulated rig moves a tick for each answer, so that is what device time counts.
                _sender.TimeMs += TickMs;
                if (!paced && elapsedMs != TickMs)
                {
                    NoteLateTick(elapsedMs);
                }

                bool planning = Control();
                UpdateState();
                Report(planning);
                hil.Answer(Controller.Tracker.Reference);
            }

            _sender.Flush(FrameSender.MostWordsPerTick);
            AwaitsHost = paced && _hil == hil && _sender.IsEmpty;
            if (hil.HostIsGone)
            {
                EndHil();
            }
        }
    }
}
