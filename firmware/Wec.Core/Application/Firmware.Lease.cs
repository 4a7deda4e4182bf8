using Wec.Core.Link;
using Wec.Core.Modes;
using Wec.Core.Safety;
using Wec.Core.Sensing;
using Wec.Core.Settings;

namespace Wec.Core
{
    /// <summary>Who may arm the drive: a test runs only under a lease, which every stop ends, and a stale client is refused.</summary>
    public sealed partial class Firmware
    {
        private const string LeaseIsTaken = "a test such as wec doctor, calibrate or identify has the board; wait for it, or end it with 'wec stop'";
        private const string StoppedMeanwhile = "there was a stop or a fault after this procedure began, so it may not move the motor; start it again (a client of your own sends stop first)";
        private const string EndedByStop = "a stop ended the test";
        private const int RunningOutMs = 1200;

        internal readonly ClientTable Clients = new();

        private readonly Lease _lease;
        private string? _whyLeaseEnded;
        private bool _emergencyStopWasOpen;

        /// <summary>Whether a test's host is late. A virtual board that runs faster than its host should wait for it.</summary>
        public bool LeaseIsRunningOut => _lease.Held && _lease.DueMs - _sender.TimeMs < RunningOutMs;

        private bool ModeIsTest => ModeTable.Create(Settings).NeedsHost;

        /// <summary>Only a host's own commands show that it lives; a logger's on the same port do not.</summary>
        internal void NoteCommand(int client, FrameType type)
        {
            // Every client's first command is anonymous, and as a rule it is a hello.
            if (_lease.IsHeldBy(client) && (client != ClientTable.Anonymous || type != FrameType.Hello))
            {
                _lease.Renew(_sender.TimeMs);
            }

            if (client == _hilHost || client == ClientTable.Anonymous || _hilHost == ClientTable.Anonymous)
            {
                _hil?.NoteHost();
            }
        }

        internal string? BeginLease(int client)
        {
            if (_lease.IsHeldBy(client) && !_lease.Implied)
            {
                return null;
            }

            string? refusal = InHil ? "a hardware-in-the-loop test is running; end it first"
                : FindReasonNotIdle() ?? (Clients.Has(client, Missed.Stop) ? StoppedMeanwhile : null);
            if (refusal == null)
            {
                Grant(client, implied: false, Settings);
            }

            return refusal;
        }

        /// <summary>Null while this client holds the lease.</summary>
        internal string? FindWhyLeaseEnded(int client) =>
            _lease.IsHeldBy(client) ? null : (_lease.Holder == client ? _whyLeaseEnded : null) ?? "the test is over: the board restarted, or another test has begun";

        internal void EndLease(int client)
        {
            if (_lease.IsHeldBy(client))
            {
                Revoke("its host ended the test");
            }

            Clients.Unmark(client, Missed.Stop | Missed.EndOfLease);
        }

        internal string? Arm(int client, int scope)
        {
            string? refusal = FindReasonStale(client, scope);
            if (refusal != null || _lease.IsHeldBy(client))
            {
                return refusal ?? (ModeIsTest ? StartDrive() : "a lease is for tests; set mode pulse or multisine first");
            }

            // Its test's settings are gone, and it must not start a harvest in their place.
            return Clients.Has(client, Missed.EndOfLease) && !InHil ? FindWhyLeaseEnded(client) + "; set mode again before arming" : Arm();
        }

        internal void Stop(int client)
        {
            // A client that knows no leases may stop one pulse and arm the next.
            if (_lease.IsHeldBy(client) && _lease.Implied && client != ClientTable.Anonymous)
            {
                Supervisor.Stop();
                Clients.MarkAllHeard(Missed.Stop);
            }
            else
            {
                Stop();
            }

            Clients.Unmark(client, Missed.Stop | Missed.EndOfHil);
        }

        /// <summary>Why the board is not where this client believes it to be, or null.</summary>
        private string? FindReasonStale(int client, int scope) =>
            (scope == Protocol.OnlyInHil && !InHil) || Clients.Has(client, Missed.EndOfHil) ? "the board has left the hardware-in-the-loop test; send end_hil or stop before using the real rig"
            : scope == Protocol.OnlyUnderLease ? FindWhyLeaseEnded(client) : null;

        private string? FindReasonNotIdle() =>
            _lease.Held ? LeaseIsTaken : Supervisor.Armed ? "the drive is armed; stop it first" : Supervisor.FindReasonNotToArm(Fault.None);

        /// <summary>Why the mode may not be armed by a client without a lease, nor saved; or null.</summary>
        private string? FindTestInTheWay() =>
            _lease.Held ? LeaseIsTaken
            : !InHil && ModeIsTest ? "modes pulse and multisine are tests, which run only for the program that sets them; choose another, as in 'wec config set mode=auto'" : null;

        /// <summary>Call with the edit in place, and the settings before it in <see cref="_previousSettings"/>.</summary>
        private string? FindReasonNotToLend(int client, bool asksForTest)
        {
            string? refusal = _lease.IsHeldBy(client) ? null
                : _lease.Held && (asksForTest || _lease.BorrowedDifferFrom(_previousSettings)) ? LeaseIsTaken
                : asksForTest && Clients.Has(client, Missed.Stop) ? StoppedMeanwhile : null;
            if (refusal != null && asksForTest)
            {
                Clients.Mark(client, Missed.EndOfLease);
            }

            return refusal;
        }

        /// <summary>For a client that knows no leases, choosing a test begins one and choosing another mode ends it.</summary>
        private void FollowChoiceOfMode(int client, bool asksForTest)
        {
            if (asksForTest && !_lease.Held)
            {
                Grant(client, implied: true, _previousSettings);
            }
            else if (!asksForTest && _lease.IsHeldBy(client) && _lease.Implied)
            {
                _lease.Held = false;
            }

            Clients.Unmark(client, Missed.EndOfLease);
        }

        private void Grant(int client, bool implied, SettingValues own)
        {
            _autoStartPending = false;
            _lease.Begin(client, implied, own);
            _lease.Renew(_sender.TimeMs);
        }

        private void WatchLease()
        {
            // Its holder listens in silence, so an implied lease covers the test under way, which ends by itself.
            if (_lease.Implied && Supervisor.Armed)
            {
                _lease.Renew(_sender.TimeMs);
            }
            else if (_sender.TimeMs - _lease.DueMs >= 0)
            {
                Revoke("the test lapsed, since the board heard nothing from its host");
            }
        }

        /// <summary>Call on each tick while disarmed: the emergency stop trips nothing then, but it must still end a procedure.</summary>
        private void WatchForHalt()
        {
            bool open = (Inputs.OpenSwitches & Switches.EmergencyStop) != 0;
            bool faulted = Supervisor.State == State.Fault;
            bool halted = faulted || (open && _emergencyStopWasOpen);
            _emergencyStopWasOpen = open;
            if (halted)
            {
                Clients.MarkAllHeard(Missed.Stop);
            }

            if (halted && _lease.Held)
            {
                Revoke(faulted ? "a fault ended the test: " + FaultTable.Describe(Supervisor.Fault) : "the emergency stop ended the test");
            }
        }

        private void Revoke(string reason)
        {
            // The books come first, so that an exception from the pins leaves no lease behind.
            _whyLeaseEnded = reason;
            Clients.Mark(_lease.Holder, Missed.EndOfLease);
            _lease.End();
            _commands.AbandonEdit();
            Supervisor.Stop();
            NoteNewSettings();
        }
    }
}
