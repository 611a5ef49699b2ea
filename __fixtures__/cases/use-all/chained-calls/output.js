const settings = {
  mail: {
    smtp: {
      relay: 'mx',
      port: 25
    }
  }
};
const {
  mail
} = settings;
const {
  smtp
} = mail;
const {
  relay,
  port
} = smtp;
console.log(relay, port);