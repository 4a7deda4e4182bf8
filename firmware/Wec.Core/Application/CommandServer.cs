using Wec.Core.Settings;

namespace Wec.Core.Link
{
    /// <summary>Carries out commands and answers each. A command that comes twice in a row is answered twice but carried out once.</summary>
    public sealed class CommandServer
    {
        private const int SettingsPerReply = 16;

        private readonly Firmware _firmware;
        private readonly ReplyWriter _reply;
        private readonly SettingsEditor _editor;
        private bool _hasReplied;
        private bool _executing;
        private int _lastCrc;
        private int _editorId;

        public CommandServer(Firmware firmware, FrameSender sender)
        {
            _firmware = firmware;
            _reply = new ReplyWriter(sender);
            _editor = new SettingsEditor(firmware.Settings);
        }

        public void Handle(FrameReceiver command)
        {
            // A looped-back line returns our own reports, and answering those would never end.
            if (command.Type < FrameType.Hello || command.Type == FrameType.HilInput)
            {
                return;
            }

            int client = _firmware.Clients.Hear(command);
            _firmware.NoteCommand(client, command.Type);
            if (!_hasReplied || command.Crc != _lastCrc)
            {
                _hasReplied = true;
                _lastCrc = command.Crc;
                _reply.Begin(_lastCrc);
                _executing = true;
                Execute(command, client);
                _executing = false;
            }

            _reply.Send();
        }

        /// <summary>Call after an exception. If a command threw it, that command and its repeats are refused.</summary>
        internal void RefuseUnfinished()
        {
            if (_executing)
            {
                _executing = false;
                _reply.Begin(_lastCrc);
                _reply.RefuseIf("the firmware threw an exception in this command, and has tripped internal_error");
                _reply.Send();
            }
        }

        internal void AbandonEdit() => _editor.Abandon();

        private void Execute(FrameReceiver command, int client)
        {
            switch (command.Type)
            {
                case FrameType.Hello:
                    Introduce();
                    break;
                case FrameType.Arm:
                    _reply.RefuseIf(_firmware.Arm(client, scope: command.Tag));
                    break;
                case FrameType.Stop:
                    _firmware.Stop(client);
                    break;
                case FrameType.Clear:
                    _reply.RefuseIf(_firmware.Clear(client));
                    break;
                case FrameType.GetStatus:
                    foreach (int word in _firmware.Status.Collect(_firmware))
                    {
                        _reply.Add(word);
                    }

                    break;
                case FrameType.GetInputs:
                    _reply.Add(_firmware.Inputs.PositionCounts);
                    _reply.Add(_firmware.Inputs.ForceCounts);
                    _reply.Add(_firmware.Inputs.VoltageCounts);
                    _reply.Add(_firmware.Inputs.CurrentCounts);
                    _reply.Add((int)_firmware.Inputs.OpenSwitches);
                    break;
                case FrameType.GetSettings:
                    for (int i = command.Tag; i < command.Tag + SettingsPerReply && i < SettingTable.Count; i++)
                    {
                        _reply.Add(_firmware.Settings[(Setting)i]);
                    }

                    break;
                case FrameType.DescribeSetting:
                    Describe(command.Tag);
                    break;
                case FrameType.BeginEdit:
                    _firmware.Clients.MarkIfHeard(_editorId, Missed.EndOfEdit);
                    _editorId = command.ClientId;
                    _firmware.Clients.Unmark(_editorId, Missed.EndOfEdit);
                    _editor.Begin(fromDefaults: command.Tag == 1);
                    break;
                case FrameType.EditSetting or FrameType.ApplyEdit when _firmware.Clients.Has(client, Missed.EndOfEdit):
                    _reply.RefuseIf("another client has begun an edit since this one; try again");
                    break;
                case FrameType.EditSetting:
                    _reply.RefuseIf(command.PayloadWords == 0 ? "the value is missing" : _editor.Set(command.Tag, Words.ToFloat(command.Payload(0))));
                    break;
                case FrameType.ApplyEdit:
                    _reply.RefuseIf(_firmware.ApplySettings(_editor, client, scope: command.Tag));
                    break;
                case FrameType.SaveSettings:
                    _reply.RefuseIf(_firmware.SaveSettings());
                    break;
                case FrameType.BeginHil:
                    _reply.RefuseIf(_firmware.BeginHil(client, lockstep: command.Tag == 1));
                    break;
                case FrameType.EndHil:
                    _firmware.EndHil(client);
                    break;
                case FrameType.BeginLease:
                    _reply.RefuseIf(_firmware.BeginLease(client));
                    break;
                case FrameType.RenewLease:
                    _reply.RefuseIf(_firmware.FindWhyLeaseEnded(client));
                    break;
                case FrameType.EndLease:
                    _firmware.EndLease(client);
                    break;
                default:
                    _reply.MarkUnknown();
                    break;
            }
        }

        private void Introduce()
        {
            SettingValues settings = _firmware.Settings;
            _reply.Add(SettingTable.Count);
            _reply.Add(_firmware.RehearsedTickUs);
            _reply.Add((int)_firmware.BootSettings);
            _reply.Add(settings.Effective(Setting.PositionRangeM));
            _reply.Add(settings.Effective(Setting.ForceRangeN));
            _reply.Add(settings[Setting.SpeedLimitMPerS]);
            _reply.Add(settings.Effective(Setting.PowerRangeW));
            _reply.Add(settings[Setting.BusVoltageV]);
            _reply.Add(Firmware.Version + "\n" + _firmware.BoardName);
        }

        private void Describe(int number)
        {
            if (number >= SettingTable.Count)
            {
                _reply.RefuseIf(SettingsEditor.NoSuchSetting);
                return;
            }

            SettingInfo info = SettingTable.Describe((Setting)number);
            _reply.Add((int)info.Kind);
            _reply.Add(info.Minimum);
            _reply.Add(info.Maximum);
            _reply.Add(info.Default);
            _reply.Add(_firmware.Settings.Effective((Setting)number));
            _reply.Add(info.Name + "\n" + info.Choices + "\n" + info.Help);
        }
    }
}
