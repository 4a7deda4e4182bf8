using System;
using System.IO;
using System.Threading;

// Stand-ins for just those members of nanoFramework.TestFramework that the tests use.
namespace nanoFramework.TestFramework
{
    [AttributeUsage(AttributeTargets.Class)]
    public sealed class TestClassAttribute : Attribute
    {
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class TestMethodAttribute : Xunit.FactAttribute
    {
    }

    internal static class Assert
    {
        public static void IsTrue(bool condition, string message) => Xunit.Assert.True(condition, message);

        public static void IsFalse(bool condition, string message) => Xunit.Assert.False(condition, message);

        public static void AreEqual(long expected, long actual, string message) =>
            IsTrue(expected == actual, $"{message}: expected {expected}, got {actual}");
    }

    public static class OutputHelper
    {
        private static readonly ThreadLocal<TextWriter> Writer = new(() => Console.Out);

        public static void WriteLine(string message) => Writer.Value!.WriteLine(message);

        /// <summary>Runs a test and gives what it printed.</summary>
        public static string Capture(Action test)
        {
            using var printed = new StringWriter();
            Writer.Value = printed;
            try
            {
                test();
                return printed.ToString();
            }
            finally
            {
                Writer.Value = Console.Out;
            }
        }
    }
}
