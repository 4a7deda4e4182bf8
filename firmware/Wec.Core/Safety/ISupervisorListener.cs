namespace Wec.Core.Safety
{
    /// <summary>Hears what the supervisor does.</summary>
    internal interface ISupervisorListener
    {
        void OnFault(Fault fault);

        void OnStateChanged(State state);
    }
}
