@echo off
rem Starts pathmeter from the folder above this one.
setlocal DisableDelayedExpansion
for %%H in ("%~dp0..") do set "PM_HOME=%%~fH"
set "PM_JAVA=java.exe"
if defined JAVA_HOME set "PM_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem A missing or old Java would exit with 1, which reads as a failed link.
"%PM_JAVA%" -XX:TieredStopAtLevel=1 %PATHMETER_JAVA_OPTS% -cp "%PM_HOME%\lib\pathmeter.jar" --dry-run pathmeter.tools.cli.Main >nul 2>&1
if not "%ERRORLEVEL%"=="0" (
  echo pathmeter: Java 17 or later was not found, or refuses PATHMETER_JAVA_OPTS. Install it, or set JAVA_HOME 1>&2
  exit /b 4
)

set "PM_WORK=measuring"
if "%~1"=="analyze" set "PM_WORK=analyzing"
for %%C in (report verify) do if "%~1"=="%%C" set "PM_WORK=reading"

"%PM_JAVA%" "@%PM_HOME%\lib\jvm\common.args" "@%PM_HOME%\lib\jvm\%PM_WORK%.args" %PATHMETER_JAVA_OPTS% "-Dpathmeter.home=%PM_HOME%" -cp "%PM_HOME%\lib\pathmeter.jar" pathmeter.tools.cli.Main %*
exit /b %ERRORLEVEL%
